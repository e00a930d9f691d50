import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { CompatFeature } from "../../options.js";
import type { Node } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import type { Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";
import type { Helpers } from "./helpers.js";

export interface Task {
  /** Whether a repair that is nearly always right may be made without a proof. */
  readonly unsafe: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly helpers: Helpers;
  /** Whether to make a repair that removes the violations that start at these offsets. */
  readonly wants: (...offsets: number[]) => boolean;
}

/** One kind of repair. Its edits never overlap. */
export interface Fixer {
  /** The flag under which there is nothing to repair. */
  readonly allowedBy: CompatFeature;
  /** The rules whose violations it repairs. */
  readonly codes: readonly string[];
  fix(facts: Facts, editor: Editor, task: Task): void;
}

/** Where semicolons may be left out, a line that starts with a bracket continues the one before. */
export const cannotStartWithBracket = (tree: Tree, editor: Editor, node: Node): boolean => {
  if (!editor.mayLackSemicolons) return false;
  const [last] = editor.text.slice(0, editor.previousTokenEnd(node.start)).slice(-1);
  const startsStatement = tree
    .pathInFrame(node)
    .some(({ type, start }) => start === node.start && type === "ExpressionStatement");
  return (
    (startsStatement || node.type === "VariableDeclaration") &&
    last !== undefined &&
    !";{".includes(last)
  );
};
