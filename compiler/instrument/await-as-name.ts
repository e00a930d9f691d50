// A script may use `await` as a name, and the module that it becomes may not.

import { reanalyse } from "../check.js";
import { named } from "../lower/function-names.js";
import { replaceReferences } from "../lower/references.js";
import type { CheckedModule } from "../module.js";
import type { Identifier, Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";

const isAwait = (node: Node | null): node is Identifier =>
  node?.type === "Identifier" && node.name === "await";

export const renameAwait = (module: CheckedModule): void => {
  reanalyse(module);
  const { program, globals } = module;
  const name = uniqueNamesFor(program)("await");
  const references = new Set<Node>(globals.get("await"));

  walk(program, (node) => {
    if (isAwait(node) && node.binding !== null) references.add(node);
    // A parameter of the same name leaves it without a binding.
    if (node.type === "FunctionExpression" && isAwait(node.id) && node.id.binding === null)
      node.id.name = name;
    if ("label" in node && isAwait(node.label)) node.label.name = name;
    if (node.type === "VariableDeclarator" && isAwait(node.id)) {
      node.init &&= named(node.init, "await");
    }
  });
  replaceReferences(program, references, (at) =>
    at.binding === null
      ? build.member(at, build.helper(at, "globalObject"), "await")
      : { ...at, name },
  );
};
