// A chain is a run of nodes, its links, each of which is the first child of the next.

import { forever } from "../../forever.js";
import type { Expression, Node } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";

type Link = Record<"left" | "object" | "callee" | "tag" | "subject", Expression>;

const firstKeys: Readonly<Record<string, keyof Link>> = {
  BinaryExpression: "left",
  LogicalExpression: "left",
  IsExpression: "subject",
  MemberExpression: "object",
  OptionalMemberExpression: "object",
  CallExpression: "callee",
  OptionalCallExpression: "callee",
  TaggedTemplateExpression: "tag",
};

export const isLink = (node: Node): boolean => Object.hasOwn(firstKeys, node.type);

/** The child that a link evaluates first. */
export const firstOf = (link: Node): Expression => (link as unknown as Link)[firstKeys[link.type]];

export const replaceFirst = (link: Node, value: Expression): void => {
  (link as unknown as Link)[firstKeys[link.type]] = value;
};

/** Such a link would lose its `this` if it were cut from its first child. */
export const callsMethod = (link: Node): boolean =>
  /Call|Tagged/.test(link.type) && firstOf(link).type.endsWith("MemberExpression");

/** From `last` on, for as long as they belong. */
export const linksOf = <Kind extends Node>(
  last: Node,
  belongs: (node: Node) => node is Kind,
  nextOf: (link: Kind) => Node = firstOf,
): Kind[] => {
  const links: Kind[] = [];
  let node = last;
  for (const _ of forever) {
    if (!belongs(node)) break;
    links.push(node);
    node = nextOf(node);
  }
  return links;
};

/** The variable that carries a value from one piece of a chain to the next. */
export const carrierOf = (name: string) => ({
  read: (at: Expression): Expression =>
    build.writtenAs("(intermediate value)", build.identifier(at, name)),
  write: (value: Expression): Expression =>
    build.assignment(value, build.identifier(value, name), value),
});

export type Carrier = ReturnType<typeof carrierOf>;
