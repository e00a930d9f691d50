// The parser reads `a + b + ...` and `a.b().c()...` in a loop, but their tree is as deep as they
// are long, and every later pass recurses. Cut into pieces, they need little stack in any command:
//
//   (chain = a + b + ..., chain = chain + c + ..., chain) + y + z

import { forever } from "../forever.js";
import { rewrite } from "./rewriter.js";
import type { Expression, LogicalExpression, Node, Program } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { longChain } from "../syntax/parser/parser.js";
import type { UniqueName } from "../syntax/unique-names.js";

const pieceLength = 100;

type Link = Record<"left" | "object" | "callee" | "tag", Expression>;

/** The child that a link evaluates first. */
const firstKeys: Readonly<Record<string, keyof Link>> = {
  BinaryExpression: "left",
  MemberExpression: "object",
  CallExpression: "callee",
  TaggedTemplateExpression: "tag",
};

/** From the last link inwards. */
const linksOf = (last: Node, keyOf: (node: Node) => keyof Link | undefined): Expression[] => {
  const links: Expression[] = [];
  let node = last;
  for (const _ of forever) {
    const key = keyOf(node);
    if (key === undefined) break;
    links.push(node as Expression);
    node = (node as unknown as Link)[key];
  }
  return links;
};

const cutChain = (last: Node, temporary: (hint: string) => string): void => {
  const links = linksOf(last, ({ type }) => firstKeys[type]);
  if (links.length < longChain) return;
  const name = temporary("chain");
  const read = (at: Expression): Expression =>
    build.writtenAs("(intermediate value)", build.identifier(at, name));

  const cuts: number[] = [];
  for (const [index, link] of links.entries()) {
    // A method that is cut from its call would lose its `this`.
    const isMethod =
      link.type === "MemberExpression" && /^(?:Call|Tagged)/.test(links[index - 1]?.type);
    if (index - (cuts.at(-1) ?? 0) >= pieceLength && !isMethod) cuts.push(index);
  }
  const replace = (index: number, value: Expression): void => {
    const parent = links[index - 1];
    (parent as unknown as Link)[firstKeys[parent.type]] = value;
  };
  for (const index of cuts) replace(index, read(links[index]));
  const pieces = cuts.toReversed().map((index) => links[index]);
  const steps = pieces.map((piece) =>
    build.assignment(piece, build.identifier(piece, name), piece),
  );
  const outermost = links[cuts[0]];
  replace(cuts[0], build.sequence(outermost, [...steps, read(outermost)]));
};

/** `&&`, `||` and `??` mean the same however they are grouped. */
const balance = (last: LogicalExpression): void => {
  const { operator } = last;
  const links = linksOf(last, (node) =>
    node.type === "LogicalExpression" && node.operator === operator ? "left" : undefined,
  ) as LogicalExpression[];
  if (links.length < longChain) return;
  const operands = [links.at(-1)!.left, ...links.map(({ right }) => right).toReversed()];
  const join = (from: number, to: number): Expression => {
    if (to - from === 1) return operands[from];
    const middle = (from + to) >> 1;
    const span = { start: operands[from].start, end: operands[to - 1].end };
    return build.logical(span, operator, [join(from, middle), join(middle, to)]);
  };
  last.left = join(0, operands.length - 1);
};

/** The tree is too deep to search for the names that it has, so these are none of the text's. */
const namesOutside = (text: string): UniqueName => {
  const longest = [...text.matchAll(/\$+/g)].reduce(
    (length, [run]) => Math.max(length, run.length),
    0,
  );
  let count = 0;
  return (hint) => `${hint}${"$".repeat(longest + 1)}${(count += 1)}`;
};

export const shortenChains = (program: Program, text: string): void =>
  rewrite(program, namesOutside(text), {
    enter: (node, { temporary }) =>
      node.type === "LogicalExpression" ? balance(node) : cutChain(node, temporary),
    exit: (node) => node,
  });
