// Expressions of any value: reads, writes, calls, suspensions and failures.

import { classExpression } from "./classes.js";
import { find, keys, nextNumber, operandsOf, type Context } from "./context.js";
import { destructuringAssignment } from "./destructuring.js";
import { callArguments, functionExpression } from "./functions.js";
import { element } from "./jsx.js";
import { match } from "./matching.js";
import { asyncDelegate, iterable, list, object, propertyKey } from "./objects.js";
import { boolean, number, string, traced } from "./primitives.js";

const access = (context: Context, dot = "."): string =>
  context.random.chance(0.7)
    ? dot + context.random.pick(keys)
    : `${dot === "." ? "" : dot}[${propertyKey(context)}]`;

/** Something that can be read and assigned. */
export const reference = (context: Context): string => {
  const { random, privateNames, frame } = context;
  const variable = find(context, "any", true);
  // V8 refuses to update a private method or a lone getter before it has read it.
  const writable = privateNames.filter((name) => /^#(field|accessor)/.test(name));
  const holder = (): string => (frame.hasThis && random.chance(0.85) ? "this" : object(context));
  return random.choose([
    [variable !== null && 4, () => variable!],
    [4, () => object(context) + access(context)],
    [1, () => `${list(context)}[${random.between(0, 2)}]`],
    [writable.length > 0 && 6, () => `${holder()}.${random.pick(writable)}`],
    [frame.hasSuper === true && 2, () => `super${random.pick([".a", ".b", '["c"]'])}`],
  ]);
};

/** Only these turn a member into a number, so that no function's text is ever read. */
const update = (context: Context): string => {
  const { random } = context;
  const target = reference(context);
  return random.choose([
    [2, () => random.pick([`(${target}++)`, `(--${target})`])],
    [2, () => `(${target} ${random.pick(["-", "*", "|"])}= ${number(context)})`],
  ]);
};

const privateUse = (context: Context): string => {
  const name = context.random.pick(context.privateNames);
  return name.startsWith("#set") ? `(this.${name} = ${value(context)})` : `this.${name}`;
};

const optionalChain = (context: Context): string => {
  const { random, privateNames } = context;
  const link = (): string =>
    random.choose([
      [4, () => access(context, "?.")],
      [1, () => `?.run?.(${callArguments(context)})`],
      [privateNames.length > 0 && 1, () => `?.${random.pick(privateNames)}`],
    ]);
  const start = random.chance(0.6) ? object(context) : `(${value(context)})`;
  return start + random.several(1, 2, link).join("") + random.maybe(0.1, () => access(context));
};

const call = (context: Context): string => {
  const { random, frame, privateNames } = context;
  const callee = find(context, "function");
  const values = (): string => `(${callArguments(context)})`;
  const privateMethod = privateNames.find((name) => name.startsWith("#method"));
  return random.choose([
    [callee !== null && 8, () => callee + random.maybe(0.1, "?.") + values()],
    [callee !== null && 1, () => `${callee}.call(${object(context)}, ${value(context)})`],
    [callee !== null && 0.5, () => `${callee}\`\${${number(context)}}\``],
    [2, () => `(${functionExpression(context, "function")})${values()}`],
    [2, () => `${object(context)}.run?.${values()}`],
    [0.5, () => `${list(context)}["concat"]${values()}`],
    [frame.hasSuper === true && 3, () => `super.run?.${values()}`],
    [frame.hasSuper === true && 1, () => `super.hasOwnProperty(${propertyKey(context)})`],
    [
      privateMethod !== undefined && frame.hasThis === true && 4,
      () => `this.${privateMethod}${values()}`,
    ],
  ]);
};

const suspension = (context: Context): string => {
  const { random, frame } = context;
  const callee = find(context, "async");
  const [awaits, yields] = [frame.canAwait === true, frame.canYield === true];
  return random.choose([
    [awaits && 2, () => `(await ${value(context)})`],
    [awaits && 1, () => `(await delayed(${random.between(0, 3)}, ${value(context)}))`],
    [awaits && 0.3, () => `(await Promise.reject(${number(context)}))`],
    [awaits && callee !== null && 3, () => `(await ${callee}(${callArguments(context)}))`],
    [yields && 6, () => `(yield${random.maybe(0.9, () => ` ${value(context)}`)})`],
    [yields && 2, () => `(yield* ${awaits ? asyncDelegate(context) : iterable(context)})`],
  ]);
};

const failure = (context: Context): string => {
  const constant = find(context, "list");
  return context.random.choose([
    [3, () => `fail(${nextNumber(context)})`],
    [1, () => `(${value(context)}).missing.deeper`],
    [1, () => `${object(context)}.missing(${value(context)})`],
    [0.5, () => `(new (${number(context)})())`],
    [0.5, () => `[...${number(context)}]`],
    [0.5, () => "undeclared"],
    [0.3, () => `(undeclared = ${number(context)})`],
    [0.5, () => `(1n + ${number(context)})`],
    [constant !== null && 0.5, () => `(${constant} = ${value(context)})`],
  ]);
};

const leaf = (context: Context): string => {
  const { random, frame, draft } = context;
  const variable = find(
    context,
    random.pick(["any", "any", "object", "list", "function"] as const),
  );
  return random.choose([
    [variable !== null && 6, () => variable!],
    [4, () => number(context)],
    [1, () => string(context)],
    [1, () => random.pick(["undefined", "null", "true", "false"])],
    [frame.hasThis === true && 0.5, () => random.pick(["this", "new.target"])],
    [
      frame.hasArguments === true && draft.isCompat && 1,
      () => `arguments${random.pick(["[0]", ".length"])}`,
    ],
    [0.05, () => "(typeof import.meta.url)"],
  ]);
};

export const value = (context: Context): string => {
  const { random, frame, draft } = context;
  const inner = operandsOf(context);
  if (inner === null) return leaf(context);
  const operator = (): string => random.pick(["&&", "||", "??"]);
  return random.choose([
    [6, () => number(context)],
    [2, () => string(context)],
    [2, () => boolean(context)],
    [2, () => object(context)],
    [1, () => list(context)],
    [4, () => reference(inner)],
    [2, () => optionalChain(inner)],
    [context.privateNames.length > 0 && frame.hasThis === true && 3, () => privateUse(inner)],
    [6, () => call(inner)],
    [3, () => `(${reference(inner)} ${random.maybe(0.3, operator)}= ${value(inner)})`],
    [1.5, () => update(inner)],
    [1, () => destructuringAssignment(inner)],
    [2, () => `(${value(inner)} ${operator()} ${value(inner)})`],
    [1, () => `(${boolean(inner)} ? ${value(inner)} : ${value(inner)})`],
    [2, () => traced(context, value(inner))],
    [0.3, () => `(void ${value(inner)})`],
    [1, () => `(${functionExpression(inner, "function")})`],
    [0.4, () => `(${classExpression(inner)})`],
    [(frame.canAwait || frame.canYield) === true && 8, () => suspension(inner)],
    [0.5, () => failure(inner)],
    [draft.isExtended && 3, () => match(inner, value)],
    [draft.isExtended && 1, () => element(inner)],
  ]);
};

/** For a default value or a field: it runs outside any body, and could otherwise recurse forever. */
export const meteredValue = (context: Context): string =>
  context.random.choose([
    [8, () => `(enter(), ${value(context)})`],
    [2, () => `${context.random.between(0, 9)}`],
    [1, () => functionExpression(context, "function")],
  ]);
