// Members that have the name of something in the shim, where the text shows that they are not it.
// Without this, `z.union(...)` would bring the methods of sets, and `[...map.keys()].map(...)`
// those of iterators.

import type { Node } from "../syntax/ast.js";
import { isGlobal, staticName } from "../syntax/targets.js";
import { walk } from "../syntax/traverse.js";

/** The member that a call calls. */
const methodOf = (node: Node | null) =>
  node?.type === "CallExpression" && node.callee.type === "MemberExpression" ? node.callee : null;

const pathOf = (node: Node): string => {
  if (node.type !== "MemberExpression")
    return node.type === "Identifier" && !node.binding ? node.name : "";
  return `${pathOf(node.object)}.${staticName(node)}`;
};

const arrayMakers = /^(?:Object\.(?:keys|values|entries)|Array\.(?:from|of))$/u;
/** No iterator has these. */
const arrayMethods = /^(?:split|slice|sort|toSorted|toReversed|reverse|concat|flat|fill)$/u;
const sameKindMethods = /^(?:map|filter|flatMap)$/u;
const collectors = /^(?:Array\.from|Object\.fromEntries|Promise\.all(?:Settled)?|Map|Set)$/u;
const iteratorMakers = /^(?:keys|values|entries|matchAll)$/u;

const isArray = (node: Node | null): boolean => {
  if (node?.type === "Identifier") {
    const declaration = node.binding?.kind === "const" ? node.binding.declaration : null;
    const isNamed =
      declaration?.type === "VariableDeclarator" && declaration.id.type === "Identifier";
    return isNamed && declaration.end <= node.start && isArray(declaration.init);
  }
  const method = methodOf(node);
  if (method === null) return node?.type === "ArrayExpression";
  const name = staticName(method) ?? "";
  if (arrayMakers.test(pathOf(method)) || arrayMethods.test(name)) return true;
  return sameKindMethods.test(name) && isArray(method.object);
};

/** What a node iterates, without handing the iterator to the program. */
const iteratedBy = (node: Node): Node | null => {
  switch (node.type) {
    case "SpreadElement":
      return node.argument;
    case "ForOfStatement":
      return node.right;
    case "VariableDeclarator":
      return node.id.type === "ArrayPattern" ? node.init : null;
    case "CallExpression":
    case "NewExpression":
      return collectors.test(pathOf(node.callee)) ? (node.arguments[0] ?? null) : null;
    default:
      return null;
  }
};

/** `JSON.parse` with a reviver that cannot see the source text, which is its third argument. */
const parsesPlainly = (node: Node): boolean => {
  const method = methodOf(node);
  if (node.type !== "CallExpression" || method === null) return false;
  if (!isGlobal(method.object, "JSON") || staticName(method) !== "parse") return false;
  const reviver = node.arguments[1];
  if (reviver?.type !== "ArrowFunctionExpression" || reviver.params.length > 2) return false;
  return reviver.params.every(({ type }) => type !== "RestElement");
};

/** `isLibrary` knows the variables that hold what a package exports. */
export const falseAlarmsIn = (
  roots: readonly Node[],
  isLibrary: (node: Node) => boolean,
): Set<Node> => {
  const alarms = new Set<Node>();
  const note = (node: Node): void => {
    const iterated = methodOf(iteratedBy(node));
    if (iterated !== null && iteratorMakers.test(staticName(iterated) ?? "")) alarms.add(iterated);
    if (parsesPlainly(node)) alarms.add(methodOf(node) as Node);
    if (node.type === "MemberExpression" && (isLibrary(node.object) || isArray(node.object))) {
      // An array's own `values()` does make an iterator.
      if (isLibrary(node.object) || !iteratorMakers.test(staticName(node) ?? "")) alarms.add(node);
    }
  };
  for (const root of roots) walk(root, note);
  return alarms;
};
