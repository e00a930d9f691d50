// Every function burns fuel on entry, so a program ends however its functions call each other.

import { braces, declare, inFrame, type Context, type Frame } from "./context.js";
import { bindingPattern } from "./destructuring.js";
import { iterable } from "./objects.js";
import { number } from "./primitives.js";
import { statements } from "./statements.js";
import { meteredValue, value } from "./values.js";

export type FunctionKind = "function" | "generator" | "async" | "async-generator";

const prefixOf = (kind: FunctionKind): string => (kind.startsWith("async") ? "async " : "");
const starOf = (kind: FunctionKind): string => (kind.endsWith("generator") ? "*" : "");

const frameOf = (kind: FunctionKind, receiver: Frame): Frame => ({
  ...receiver,
  canAwait: kind.startsWith("async"),
  canYield: kind.endsWith("generator"),
  canReturn: true,
});

/** The parameters are declared in `context`. */
const parameters = (context: Context): string => {
  const { random, frame } = context;
  const head = { ...context, frame: { ...frame, canAwait: false, canYield: false } };
  const written = random.sometimesMany(0, 2, () =>
    random.choose([
      [6, () => declare(head, "any", true)],
      [2, () => ((fallback) => `${declare(head, "any", true)} = ${fallback}`)(meteredValue(head))],
      [1.5, () => `${bindingPattern(head, true).pattern} = [6, 7]`],
    ]),
  );
  if (random.chance(0.15)) written.push(`...${declare(head, "list")}`);
  return `(${written.join(", ")})`;
};

export const functionBody = (context: Context, opening: readonly string[] = []): string => {
  const { random, frame } = context;
  const body = { ...context, expressionRoom: Math.max(context.expressionRoom, 2) };
  const lines = statements(body, 0, context.statementRoom > 0 ? 3 : 0);
  if (frame.canYield) lines.splice(random.between(0, lines.length), 0, `yield ${number(context)};`);
  if (frame.canReturn && random.chance(0.8)) lines.push(`return ${value(context)};`);
  return braces(["enter();", ...opening, ...lines]);
};

const inFunction = (context: Context, frame: Frame): Context => ({
  ...inFrame(context, frame),
  statementRoom: context.statementRoom - 1,
});

const signatureAndBody = (context: Context, kind: FunctionKind, receiver: Frame): string => {
  const inner = inFunction(context, frameOf(kind, receiver));
  return `${parameters(inner)} ${functionBody(inner)}`;
};

export const arrowFunction = (context: Context, kind: "function" | "async"): string => {
  const inner = inFunction(context, frameOf(kind, context.frame));
  const head = `${prefixOf(kind)}${parameters(inner)} =>`;

  return `${head} ${context.random.chance(0.5) ? functionBody(inner) : `(enter(), ${value(inner)})`}`;
};

const methodReceiver: Frame = { hasThis: true, hasSuper: true, hasArguments: true };

export const method = (
  context: Context,
  kind: FunctionKind | "get" | "set",
  key: string,
): string => {
  if (kind !== "get" && kind !== "set") {
    return prefixOf(kind) + starOf(kind) + key + signatureAndBody(context, kind, methodReceiver);
  }
  const inner = inFunction(context, frameOf("function", methodReceiver));
  return `${kind} ${key}(${kind === "set" ? declare(inner, "any", true) : ""}) ${functionBody(inner)}`;
};

/** With the `function` keyword. */
export const keywordFunction = (context: Context, kind: FunctionKind, name: string): string =>
  `${prefixOf(kind)}function${starOf(kind)} ${name}${signatureAndBody(context, kind, { hasArguments: true })}`;

export const functionExpression = (context: Context, kind: FunctionKind): string => {
  const { random, draft } = context;
  if (draft.isCompat && random.chance(0.3)) {
    return keywordFunction(context, kind, random.maybe(0.3, "own"));
  }
  if (kind === "function" || kind === "async") return arrowFunction(context, kind);
  return `({ ${prefixOf(kind)}*steps${signatureAndBody(context, kind, {})} }).steps`;
};

export const callArguments = (context: Context): string => {
  const { random } = context;
  const operands = { ...context, expressionRoom: context.expressionRoom - 1 };
  const spreads = operands.expressionRoom > 0 && random.chance(0.15);
  const written = random.sometimesMany(0, 2, () => value(operands));
  return [...written, ...(spreads ? [`...${iterable(operands)}`] : [])].join(", ");
};

/** Passes any number of arguments to any number of parameters, and gives one of those. */
export const mismatchedCall = ({ random }: Context): string => {
  const names = random.several(1, 7, (index) => `given${index}`);
  const [head, chosen] = [`(${names.join(", ")})`, random.pick(names)];
  const passed = `(${random.several(0, 5, String).join(", ")})`;
  return random.pick([
    `(${head} => ${chosen})${passed}`,
    `({ run${head} { return ${chosen}; } }).run${passed}`,
    `new (class { constructor${head} { this.a = ${chosen}; } })${passed}.a`,
  ]);
};
