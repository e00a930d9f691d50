// Whether a function is only ever called, or gets to where anything could be done with it.

import type { Binding } from "../../analysis/scope.js";
import { benchGlobalNames, testGlobalNames } from "../../globals.js";
import type { Node, NodeOf } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import type { Facts } from "./facts.js";
import { isAlways, kind, nullish } from "./kinds.js";

/** Built-in methods that do nothing with a function but call it. */
const callingMethods: ReadonlySet<string> = new Set(
  [
    "every filter find findIndex findLast findLastIndex flatMap forEach map some sort toSorted",
    "reduce reduceRight replace replaceAll then catch finally from fromAsync groupBy parse stringify",
  ].flatMap((names) => names.split(" ")),
);

const callingGlobals: ReadonlySet<string> = new Set([
  ...testGlobalNames.filter((name) => !/^(?:expect|mock|spyOn)$/.test(name)),
  ...benchGlobalNames,
]);

/** These call their first argument, and may hand it the others. */
const schedulers = /^(?:Promise|queueMicrotask|setTimeout|setInterval|setImmediate)$/;

const isNamed = ({ tree }: Facts, node: Node, names: RegExp): boolean =>
  node.type === "Identifier" &&
  names.test(node.name) &&
  isGlobal(node, node.name) &&
  tree.isBuiltIn(node.name);

/** Whether a value is always a promise, a map or a set that the built-ins made. */
const isBuiltInObject = (facts: Facts, node: Node, depth = 0): boolean => {
  if (node.type === "NewExpression") return isNamed(facts, node.callee, /^(?:Promise|Map|Set)$/);
  if (node.type === "Identifier") {
    const sources = node.binding === null || depth > 4 ? [] : facts.values.sourcesOf(node.binding);
    return (
      sources.length > 0 &&
      sources.every(
        (source) => typeof source !== "string" && isBuiltInObject(facts, source, depth + 1),
      )
    );
  }
  if (node.type !== "CallExpression") return node.type === "ImportExpression";
  const { callee } = node;
  if (callee.type !== "MemberExpression") return facts.values.functionOf(callee)?.async === true;
  return /^(?:then|catch|finally)$/.test(staticName(callee) ?? "")
    ? isBuiltInObject(facts, callee.object, depth)
    : isNamed(facts, callee.object, /^Promise$/);
};

/** A method's name alone proves nothing: another module's `map` can do anything with a function. */
const hasBuiltInMethods = (facts: Facts, node: Node): boolean =>
  isNamed(facts, node, /^(?:Array|Object|Map|JSON)$/) ||
  isAlways(facts.types.of(node) & ~nullish, kind.array | kind.string) ||
  isBuiltInObject(facts, node);

const onlyCallsArgument = (
  facts: Facts,
  call: NodeOf<"CallExpression" | "OptionalCallExpression" | "NewExpression">,
  argument: Node,
): boolean => {
  const { callee } = call;
  if (callee.type === "Identifier")
    return isNamed(facts, callee, schedulers)
      ? call.arguments[0] === argument
      : callee.binding === null && callingGlobals.has(callee.name);
  const name = staticName(callee);
  if (name === null || !callingMethods.has(name) || facts.constructors.defines(name)) return false;
  if (!("object" in callee) || !hasBuiltInMethods(facts, callee.object)) return false;
  // Any other argument is a start value, a receiver or data, and lives on.
  const callbacks =
    name === "then"
      ? call.arguments
      : call.arguments.slice(
          ...(/^(?:replace|from|groupBy|parse|stringify)/.test(name) ? [1, 2] : [0, 1]),
        );
  return callbacks.some((callback) => callback === argument);
};

/** The variable that an expression is passed in, if the callee is in sight. */
const parameterFor = (
  facts: Facts,
  call: NodeOf<"CallExpression" | "OptionalCallExpression" | "NewExpression">,
  argument: Node,
): Binding | null => {
  const callee = facts.values.functionOf(call.callee);
  const index = call.arguments.findIndex(
    (given) => given === argument || given.type === "SpreadElement",
  );
  const parameter = callee?.params[index];
  const usesArguments = callee?.scope?.bindings.some(({ name }) => name === "arguments");
  const hasBodyScope = callee?.body.type === "BlockStatement" && callee.body.scope?.kind === "body";
  return call.arguments[index] === argument &&
    parameter?.type === "Identifier" &&
    !usesArguments &&
    !hasBodyScope
    ? parameter.binding
    : null;
};

/** Where a value goes from here: nowhere, into other expressions and variables, or (null) out of sight. */
const nextPlaces = (facts: Facts, node: Node): readonly (Node | Binding | null)[] => {
  const { tree } = facts;
  const parent = tree.parentOf(node);
  switch (parent.type) {
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      if (parent.callee === node) return parent.type === "NewExpression" ? [null] : [];
      return onlyCallsArgument(facts, parent, node) ? [] : [parameterFor(facts, parent, node)];
    case "MemberExpression": {
      const call = tree.callOf(parent);
      const name = staticName(parent);
      if (call !== null && name === "bind") return [call];
      return (call !== null && (name === "call" || name === "apply")) || name === "length"
        ? []
        : [null];
    }
    case "VariableDeclarator":
      return [parent.id.type === "Identifier" ? parent.id.binding : null];
    case "AssignmentExpression":
      return [parent.left.type === "Identifier" ? parent.left.binding : null, parent];
    case "ConditionalExpression":
    case "LogicalExpression":
    case "SequenceExpression":
      return [parent];
    case "BinaryExpression":
      return /^[=!]==$/.test(parent.operator) ? [] : [null];
    case "UnaryExpression":
    case "IfStatement":
    case "TaggedTemplateExpression":
    case "ExpressionStatement":
      return [];
    default:
      return [null];
  }
};

const isDeclaring = (parent: Node, node: Node): boolean =>
  "params" in parent &&
  (("id" in parent && parent.id === node) || parent.params.some((parameter) => parameter === node));

export const escapes = (
  facts: Facts,
  node: NodeOf<"FunctionDeclaration" | "FunctionExpression">,
): boolean => {
  const { tree } = facts;
  const places = new Set<Node | Binding | null>(node.type === "FunctionExpression" ? [node] : []);
  if (node.id?.binding) places.add(node.id.binding);
  // The set grows while it is read.
  for (const place of places) {
    if (place === null) return true;
    if ("type" in place) {
      for (const next of nextPlaces(facts, place)) places.add(next);
      continue;
    }
    if (place.exported || tree.isSharedWithScripts(place)) return true;
    for (const mention of tree.occurrencesOf(place)) {
      if (!tree.isWritten(mention) && !isDeclaring(tree.parentOf(mention), mention))
        places.add(mention);
    }
  }
  return false;
};
