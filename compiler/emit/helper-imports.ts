import type { Node, Program, Statement } from "../syntax/ast.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";
import { renamed } from "./imports.js";
import { substitute } from "./substitute.js";

export interface WithHelpers {
  readonly body: Statement[];
  /** The variable that stands for each export of `goccia/runtime`. */
  readonly helpers: ReadonlyMap<string, string>;
}

/** A lowered program's statements, with a variable in the place of each helper. */
export const nameHelpers = (program: Program): WithHelpers => {
  const uniqueName = uniqueNamesFor(program);
  const helpers = new Map<string, string>();
  const finish = (node: Node): Node => {
    if (node.type !== "RuntimeHelper") return node;
    const local = helpers.get(node.name) ?? uniqueName(node.name);
    helpers.set(node.name, local);
    return renamed(node, local);
  };
  return { body: substitute(program, { reference: () => null, finish }).body, helpers };
};
