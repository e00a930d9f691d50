// Expressions whose value is a number, a string or a boolean.

import { find, keys, nextNumber, operandsOf, type Context } from "./context.js";
import { isTest, match } from "./matching.js";
import { list, object, propertyKey } from "./objects.js";
import { value } from "./values.js";

const arithmetic = ["+", "+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>"];
const comparisons = ["<", "<=", ">", ">=", "===", "!=="];
const edgeNumbers = ["0.5", "(-1)", "(-0)", "NaN", "Infinity", "2147483647", "4294967296", "1e21"];

export const traced = (context: Context, text: string): string =>
  `trace(${nextNumber(context)}, ${text})`;

export const number = (context: Context): string => {
  const { random, frame, draft } = context;
  const inner = operandsOf(context);
  if (inner === null) {
    const literal = random.chance(0.9) ? `${random.between(0, 5)}` : random.pick(edgeNumbers);
    return (random.chance(0.6) && find(context, "number")) || literal;
  }
  const target = find(context, "number", true);
  const enumeration = find(context, "enum");
  const operand = (): string =>
    random.chance(0.1) ? `coerced(${nextNumber(context)}, ${number(inner)})` : number(inner);
  const step = random.pick(["++", "--"]);
  return random.choose([
    [8, () => `(${operand()} ${random.pick(arithmetic)} ${operand()})`],
    [2, () => `(${random.pick(["-", "+", "~"])}${operand()})`],
    [3, () => traced(context, number(inner))],
    [target !== null && 3, () => random.pick([`(${step}${target})`, `(${target}${step})`])],
    [
      target !== null && 4,
      () => `(${target} ${random.pick(["", "&&", "||", "??", ...arithmetic])}= ${number(inner)})`,
    ],
    [1, () => `(${boolean(inner)} ? ${number(inner)} : ${number(inner)})`],
    [1, () => `(${number(inner)} ${random.pick(["&&", "||", "??"])} ${number(inner)})`],
    [1, () => `(${value(inner)}, ${number(inner)})`],
    [1, () => `${list(inner)}.length`],
    [0.5, () => `Math.max(${number(inner)}, ...[${number(inner)}])`],
    [0.5, () => `Number(${random.between(1, 9)}n ${random.pick(["*", "-", "<<", "%"])} 3n)`],
    [enumeration !== null && 2, () => `${enumeration}.First`],
    [frame.canAwait === true && 2, () => `(await ${number(inner)})`],
    [frame.canYield === true && 2, () => `((yield ${value(inner)}), ${number(inner)})`],
    [draft.isExtended && 1, () => match(inner, number)],
  ]);
};

export const string = (context: Context): string => {
  const { random } = context;
  const inner = operandsOf(context);
  if (inner === null) {
    return (
      (random.chance(0.5) && find(context, "string")) || `"${random.pick([...keys, "", "7"])}"`
    );
  }
  const target = find(context, "string", true);
  // A string is cut short wherever it could be doubled in a loop.
  return random.choose([
    [3, () => `\`\${${number(inner)}}-\${${string(inner)}}\`.slice(-9)`],
    [2, () => `(${string(inner)} + ${number(inner)}).slice(-9)`],
    [1, () => `\`<\${coerced(${nextNumber(context)}, ${number(inner)})}\${${number(inner)}}>\``],
    [2, () => `(typeof ${value(inner)})`],
    [0.3, () => "(typeof undeclared)"],
    [1, () => `tag\`x\${${value(inner)}}\\n\${${number(inner)}}\``],
    [1, () => `${string(inner)}.replace(/[ab]|(\\d)/g, "$1")`],
    [1, () => traced(context, string(inner))],
    [target !== null && 2, () => `(${target} = ${string(inner)})`],
  ]);
};

export const boolean = (context: Context): string => {
  const { random, draft, privateNames } = context;
  const inner = operandsOf(context);
  if (inner === null) return random.pick(["true", "false", `(${number(context)} < 3)`]);
  const constructor = find(context, "class") ?? "Array";
  return random.choose([
    [6, () => `(${number(inner)} ${random.pick(comparisons)} ${number(inner)})`],
    [1, () => `(${string(inner)} ${random.pick(comparisons)} ${string(inner)})`],
    [2, () => `(${value(inner)} ${random.pick(["===", "!=="])} ${value(inner)})`],
    [
      1,
      () =>
        `(${value(inner)} ${random.pick(["===", "!=="])} ${random.pick(["undefined", "null"])})`,
    ],
    [draft.isCompat && 2, () => `(${string(inner)} ${random.pick(["==", "!="])} ${number(inner)})`],
    [draft.isCompat && 1, () => `(${value(inner)} ${random.pick(["==", "!="])} null)`],
    [2, () => `(!${value(inner)})`],
    [2, () => `(${boolean(inner)} ${random.pick(["&&", "||"])} ${boolean(inner)})`],
    [1, () => `(${propertyKey(inner)} in ${object(inner)})`],
    [1, () => `(${value(inner)} instanceof ${constructor})`],
    [0.7, () => `(delete ${object(inner)}${random.pick([".a", "?.b", '["c"]'])})`],
    [privateNames.length > 0 && 3, () => `(${random.pick(privateNames)} in ${object(inner)})`],
    [draft.isExtended && 3, () => `(${isTest(inner).text})`],
  ]);
};
