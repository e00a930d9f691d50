import type { Node, Program, Statement } from "../syntax/ast.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";
import { renamed } from "./imports.js";
import type { Output } from "./printer/output.js";
import { substitute } from "./substitute.js";

/** Writes an import of the helpers that a lowered program calls, and gives its statements. */
export const importHelpers = (output: Output, program: Program): Statement[] => {
  const uniqueName = uniqueNamesFor(program);
  const locals = new Map<string, string>();
  const finish = (node: Node): Node => {
    if (node.type !== "RuntimeHelper") return node;
    const local = locals.get(node.name) ?? uniqueName(node.name);
    locals.set(node.name, local);
    return renamed(node, local);
  };
  const { body } = substitute(program, { reference: () => null, finish });
  const clauses = [...locals].map(([name, local]) => `${name} as ${local}`);
  if (clauses.length > 0) output.write(`import { ${clauses.join(", ")} } from "goccia/runtime";\n`);
  return body;
};
