import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { CompatFeature } from "../../options.js";
import type { Node } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import type { Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";

/** One kind of repair. Its edits never overlap, and it leaves alone whatever it cannot prove. */
export interface Fixer {
  /** The flag under which there is nothing to repair. */
  readonly allowedBy: CompatFeature;
  fix(facts: Facts, editor: Editor, diagnostics: readonly Diagnostic[]): void;
}

/** Where semicolons may be left out, a line that starts with a bracket continues the one before. */
export const cannotStartWithBracket = (tree: Tree, editor: Editor, node: Node): boolean => {
  if (!tree.module.options.compat.includes("asi")) return false;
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
