// How each kind of chain is made shallow, in place. Each takes its links from the last inwards.

import type * as Ast from "../../syntax/ast.js";
import type { Expression } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { callsMethod, firstOf, replaceFirst, type Carrier } from "./links.js";

export type OptionalLink = Ast.OptionalMemberExpression | Ast.OptionalCallExpression;

const pieceLength = 10;

/** `(chain = a + b + ..., chain = chain + c + ..., chain) + y + z` */
export const cutPlain = (links: readonly Expression[], { read, write }: Carrier): void => {
  const cuts: Expression[] = [];
  let length = 0;
  for (const link of links.slice(0, -1)) {
    length += 1;
    if (length < pieceLength || callsMethod(link)) continue;
    cuts.push(link);
    length = 0;
  }
  const pieces = cuts.map(firstOf);
  for (const link of cuts) replaceFirst(link, read(firstOf(link)));
  const steps = pieces.toReversed().map(write);
  replaceFirst(cuts[0], build.sequence(pieces[0], [...steps, read(pieces[0])]));
};

/** `&&`, `||` and `??` mean the same however they are grouped. */
export const balance = (links: readonly Ast.LogicalExpression[]): void => {
  const [last] = links;
  const operands = links.slice(1).map(({ right }) => right);
  last.left = build.logical(last.left, last.operator, [
    links.at(-1)!.left,
    ...operands.toReversed(),
  ]);
};

/** Every operand is evaluated before any power is: `a ** (chain = [b, c], chain[0] **= chain[1])`. */
export const cutPowers = (links: readonly Ast.BinaryExpression[], carrier: Carrier): void => {
  const [last, ...inner] = links;
  const operands = [...inner.map(({ left }) => left as Expression), links.at(-1)!.right];
  const steps = inner.map((link, index) => {
    const [base, exponent] = [index, index + 1].map((place) =>
      build.member(link, carrier.read(link), build.literal(link, place)),
    );
    return { ...build.assignment(link, base, exponent), operator: "**=" as const };
  });
  const evaluation = carrier.write(build.array(last.right, operands));
  last.right = build.sequence(last.right, [evaluation, ...steps.toReversed()]);
};

/**
 * `a?.b.c?.d` becomes `isThere(chain = a) && isThere(chain = chain.b.c) ? chain.d : undefined`,
 * whose chains are plain ones.
 */
export const cutOptional = (links: readonly OptionalLink[], { read, write }: Carrier): void => {
  const guards: Expression[] = [];
  let staysOptional = false;
  for (const link of links.toReversed()) {
    if (link.optional) staysOptional = callsMethod(link);
    if (staysOptional) continue;
    if (link.optional) {
      const first = firstOf(link);
      const value = build.logical(first, "??", [write(first), build.literal(first, null)]);
      guards.push(build.binary(first, "!==", value, build.literal(first, null)));
      replaceFirst(link, read(first));
    }
    Object.assign(link, { type: link.type.replace("Optional", ""), optional: false });
  }
  if (guards.length === 0) return;
  const [last] = links;
  const test = build.logical(last, "&&", guards);
  const guarded = build.conditional(last, test, { ...last }, build.undefinedValue(last));
  for (const key of Object.keys(last)) Reflect.deleteProperty(last, key);
  Object.assign(last, guarded);
};
