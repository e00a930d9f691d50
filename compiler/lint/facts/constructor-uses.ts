// The places at which it shows whether a function is a constructor.

import type { Node, NodeOf } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import type { Tree } from "./tree.js";
import type { Source } from "./values.js";

/** These would list a function's `prototype`. */
const reflection = /^(?:ownKeys|getOwnPropertyNames|getOwnPropertyDescriptors?)$/;

/** Static methods of the built-ins that construct their receiver. */
const factories =
  /^(?:of|from|fromAsync|all|allSettled|any|race|resolve|reject|try|withResolvers)$/;

const isVariable = (node: Node): boolean =>
  node.type === "Identifier" && node.binding !== null && node.binding.kind !== "parameter";

const constructedArguments = ({ callee, arguments: list }: NodeOf<"CallExpression">): Node[] => {
  const name = (callee.type === "Identifier" ? callee.name : staticName(callee)) ?? "";
  if (name === "inherits") return list;
  if (callee.type !== "MemberExpression") return [];
  if (name === "construct" && isGlobal(callee.object, "Reflect"))
    return list.filter((_, index) => index !== 1);
  if (reflection.test(name)) return list.slice(0, 1).filter(isVariable);
  const isBorrowed =
    /^(?:call|apply|bind)$/.test(name) && factories.test(staticName(callee.object) ?? "");
  return isBorrowed ? list.slice(0, 1) : [];
};

/** `Symbol.species`, or the word "prototype" where its object cannot be told. */
const hasIndirectUse = (tree: Tree): boolean =>
  tree.all("MemberExpression").some((node) => staticName(node) === "species") ||
  tree
    .all("StringLiteral")
    .some(
      (node) => node.value === "prototype" && staticName(tree.parentOf(node)) !== "prototype",
    ) ||
  tree
    .all("ObjectPattern")
    .some(({ properties }) => properties.some((node) => staticName(node) === "prototype"));

/** The expressions whose values are constructed, extended or asked for a prototype. */
export const constructorUses = (tree: Tree): Source[] => [
  ...tree.all("NewExpression").map(({ callee }) => callee),
  ...tree.all("ClassDeclaration", "ClassExpression").flatMap(({ superClass }) => superClass ?? []),
  ...tree
    .all("BinaryExpression")
    .flatMap(({ operator, right }) => (operator === "instanceof" ? right : [])),
  ...tree.all("ValueMatchPattern").map(({ value }) => value),
  ...tree
    .all("MemberExpression", "OptionalMemberExpression")
    .flatMap((node) => (staticName(node) === "prototype" ? node.object : [])),
  ...tree.all("CallExpression").flatMap(constructedArguments),
  ...(hasIndirectUse(tree) ? ["unknown" as const] : []),
];
