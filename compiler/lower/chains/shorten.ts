// The parser reads `a + b + ...` and `a.b().c()...` in a loop, but their tree is as deep as they
// are long, and every later pass recurses. Cut into pieces, they need little stack in any command.

import type * as Ast from "../../syntax/ast.js";
import type { Expression, Node, Program } from "../../syntax/ast.js";
import { longChain, shortChain } from "../../syntax/parser/parser.js";
import type { UniqueName } from "../../syntax/unique-names.js";
import { rewrite, type Site } from "../rewriter.js";
import { balance, cutOptional, cutPlain, cutPowers, type OptionalLink } from "./cuts.js";
import { carrierOf, firstOf, isLink, linksOf } from "./links.js";

const isOptional = (node: Node): node is OptionalLink => node.type.startsWith("Optional");

const isPower = (node: Node): node is Ast.BinaryExpression =>
  node.type === "BinaryExpression" && node.operator === "**";

const isPlain = (node: Node): node is Expression =>
  isLink(node) && !isOptional(node) && node.type !== "LogicalExpression";

/** The child of which `parent` needs more than the value: its `this`, its place or its short circuit. */
const referenceIn = (parent: Node): Node | null => {
  if (parent.type === "UnaryExpression")
    return parent.operator === "delete" ? parent.argument : null;
  return /Optional|Call|Tagged/.test(parent.type) ? firstOf(parent) : null;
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

export const shortenChains = (program: Program, text: string): void => {
  const references = new Set<Node | null>();
  /** The links around the node in hand, whose depth adds to its own. */
  const around = new Set<Node>();
  const isLong = ({ length }: readonly Node[]): boolean =>
    length >= shortChain && around.size + length >= longChain;

  const shorten = (node: Node, { temporary }: Site): void => {
    const carrier = () => carrierOf(temporary("chain"));
    if (node.type === "LogicalExpression") {
      const links = linksOf(
        node,
        (link): link is Ast.LogicalExpression =>
          link.type === "LogicalExpression" && link.operator === node.operator,
      );
      if (isLong(links)) balance(links);
    }
    const optional = references.has(node) ? [] : linksOf(node, isOptional);
    if (isLong(optional)) cutOptional(optional, carrier());
    const powers = linksOf(node, isPower, ({ right }) => right);
    if (isLong(powers)) cutPowers(powers, carrier());
    const plain = linksOf(node, isPlain);
    if (isLong(plain)) cutPlain(plain, carrier());
  };

  rewrite(program, namesOutside(text), {
    enter: (node, site) => {
      if (isLink(node)) shorten(node, site);
      if (isLink(node)) around.add(node);
      references.add(referenceIn(node));
    },
    exit: (node) => {
      around.delete(node);
      return node;
    },
  });
};
