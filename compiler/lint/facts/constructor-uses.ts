// The places at which it shows whether a function is a constructor.

import type { Node, NodeOf } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import type { Tree } from "./tree.js";
import type { Source, Values } from "./values.js";

/** These would list a function's `prototype`. */
const reflection = /^(?:ownKeys|getOwnPropertyNames|getOwnPropertyDescriptors?)$/;

/** Static methods of the built-ins that construct their receiver. */
const factories =
  /^(?:of|from|fromAsync|all|allSettled|any|race|resolve|reject|try|withResolvers)$/;

const isVariable = (node: Node): boolean =>
  node.type === "Identifier" && node.binding !== null && node.binding.kind !== "parameter";

const constructedArguments = ({ callee, arguments: list }: NodeOf<"CallExpression">): Node[] => {
  const name = (callee.type === "Identifier" ? callee.name : staticName(callee)) ?? "";
  // `super()` constructs what a class has as its prototype.
  if (name === "inherits" || name === "setPrototypeOf")
    return list.filter((node) => !/Member|Call|This/.test(node.type));
  if (name === "construct") return list.filter((_, index) => index !== 1);
  if (callee.type !== "MemberExpression") return [];
  if (reflection.test(name)) return list.slice(0, 1).filter(isVariable);
  const isBorrowed =
    /^(?:call|apply|bind)$/.test(name) && factories.test(staticName(callee.object) ?? "");
  return isBorrowed ? list.slice(0, 1) : [];
};

/** What a class's decorator returns takes the class's place. */
const replacementsBy = (values: Values, decorator: Node): readonly Source[] => {
  const resultsOf = (source: Source): readonly Source[] => {
    const known = typeof source === "string" ? null : values.functionOf(source);
    return known === null ? ["unknown"] : values.resultsOf(known);
  };
  return (decorator.type === "CallExpression" ? resultsOf(decorator.callee) : [decorator]).flatMap(
    resultsOf,
  );
};

/** The expressions whose values are constructed, extended or asked for a prototype. */
export const constructorUses = (tree: Tree, values: Values): Source[] => [
  ...tree
    .all("ClassDeclaration", "ClassExpression")
    .flatMap(({ decorators }) => decorators)
    .flatMap(({ expression }) => replacementsBy(values, expression)),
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
  ...tree
    .all("VariableDeclarator")
    .flatMap(({ id, init }) =>
      id.type === "ObjectPattern" && id.properties.some((node) => staticName(node) === "prototype")
        ? (init ?? [])
        : [],
    ),
  ...tree
    .all("ObjectMethod", "ClassMethod")
    .filter(({ key }) => staticName(key) === "species")
    .flatMap((getter) => values.resultsOf(getter)),
];
