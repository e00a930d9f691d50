// `import Cup = Shop.Cup` is a constant, unless it stands for a type.

import type { Expression, Node, Program, Statement, VariableDeclarator } from "../syntax/ast.js";
import { namesOf, withoutExport } from "../syntax/bound-names.js";
import type { ErasedNames } from "../syntax/parser/parser.js";
import { walk } from "../syntax/traverse.js";
import { isExported } from "./entities.js";

const aliasIn = (statement: Statement): VariableDeclarator | null => {
  const node = withoutExport(statement);
  return node.type === "VariableDeclaration" && node.isAlias ? node.declarations[0] : null;
};

const rootOf = (value: Expression | null): string | null => {
  if (value?.type === "MemberExpression") return rootOf(value.object as Expression);
  return value?.type === "Identifier" ? value.name : null;
};

const isKey = (node: Node, parent: Node | null): boolean =>
  parent !== null &&
  "computed" in parent &&
  !parent.computed &&
  node === ("key" in parent ? parent.key : parent.property);

/** Removes the aliases that no code names, or that lead into a namespace of types alone. */
export const eraseTypeAliases = (program: Program, erased: ErasedNames): void => {
  const holders: { body: Statement[] }[] = [];
  const values = new Set<string>();
  const mentions = new Map<string, number>();
  walk(program, (node, parent) => {
    if (node.type === "Identifier" && !isKey(node, parent)) {
      mentions.set(node.name, (mentions.get(node.name) ?? 0) + 1);
    }
    if (node.type !== "Program" && node.type !== "BlockStatement") return;
    for (const name of node.body.flatMap(namesOf)) values.add(name);
    if (node.body.some((statement) => aliasIn(statement) !== null)) holders.push(node);
  });

  let hasErased = false;
  for (const holder of holders) {
    holder.body = holder.body.filter((statement) => {
      const alias = aliasIn(statement);
      if (alias === null) return true;
      const [name] = namesOf(statement);
      const root = rootOf(alias.init);
      const isType = root !== null && erased.declared.has(root) && !values.has(root);
      if (!isType && (isExported(statement) || mentions.get(name)! > 1)) return true;
      erased.declared.add(name);
      if (root !== null) erased.referenced.add(root);
      if (holder === program && isExported(statement)) erased.exported.add(name);
      hasErased = true;
      return false;
    });
  }
  // One alias may have been all that named another.
  if (hasErased) eraseTypeAliases(program, erased);
};
