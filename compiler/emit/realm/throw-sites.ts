// V8 knows where an error was made, but nothing of any other value that is thrown. So each
// `throw` reports its place, and an async function that fails reports that of its last `await`.

import type { ClassNode, Expression, FunctionNode, Node, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";

export interface SiteTracking {
  /** A variable that each async function declares anew, as must the module. */
  readonly lastAwait: string;
  readonly caught: string;
  readonly callRuntime: (at: Span, name: string, ...values: Expression[]) => Expression;
}

const reportingFailure = (node: FunctionNode, tracking: SiteTracking): Node => {
  const { lastAwait, caught, callRuntime } = tracking;
  const { body } = node;
  const statements = body.type === "BlockStatement" ? body.body : [build.returnStatement(body)];
  // A function declaration means something else in a block.
  if (statements.some(({ type }) => type === "FunctionDeclaration")) return node;
  const values = [caught, lastAwait].map((name) => build.identifier(body, name));
  const argument = callRuntime(body, "passing", ...values);
  const rethrow = { type: "ThrowStatement", start: body.start, end: body.end, argument } as const;
  return {
    ...node,
    body: build.block(body, [
      build.variable(body, "let", lastAwait, null),
      build.tryStatement(body, statements, { name: caught, body: [rethrow] }),
    ]),
  };
};

/**
 * V8 gives a bad superclass no place of its own, but the last one that it recorded. So the last
 * thing that it evaluates before, the superclass or a computed key, is a call at that place.
 */
const placingSuperclass = (node: ClassNode, { callRuntime }: SiteTracking): Node => {
  const { superClass, body } = node;
  if (superClass === null) return node;
  const last = body.body.findLast((member) => "computed" in member && member.computed);
  if (last === undefined)
    return { ...node, superClass: callRuntime(superClass, "first", superClass) };
  const members = body.body.map((member) =>
    member === last && (member.type === "ClassMethod" || member.type === "ClassProperty")
      ? { ...member, key: callRuntime(superClass, "first", member.key) }
      : member,
  );
  return { ...node, body: { ...body, body: members } };
};

export const trackThrowSites = (node: Node, tracking: SiteTracking): Node => {
  const { lastAwait, callRuntime } = tracking;
  if (node.type === "ThrowStatement") {
    const site = build.literal(node, node.start);
    return { ...node, argument: callRuntime(node, "throwing", node.argument, site) };
  }
  if (node.type === "AwaitExpression") {
    const site = build.literal(node, node.start);
    const note = build.assignment(node, build.identifier(node, lastAwait), site);
    return { ...node, argument: callRuntime(node, "first", node.argument, note) };
  }
  if ("superClass" in node) return placingSuperclass(node, tracking);
  return "async" in node && node.async ? reportingFailure(node, tracking) : node;
};
