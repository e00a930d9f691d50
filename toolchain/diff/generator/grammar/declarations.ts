// Each declaration comes with a first use, so that what it declares is seen to work.

import { classText } from "./classes.js";
import { braces, declare, freshName, inScope, nextNumber, type Context } from "./context.js";
import { bindingPattern } from "./destructuring.js";
import { callArguments, functionExpression, keywordFunction } from "./functions.js";
import type { FunctionKind } from "./functions.js";
import { list, object } from "./objects.js";
import { number, string } from "./primitives.js";
import { value } from "./values.js";

export interface Declaration {
  readonly text: string;
  /** Statements that use it. */
  readonly uses: readonly string[];
}

const makers = { number, string, any: value, object, list };

const variable = (context: Context): Declaration => {
  const { random, draft } = context;
  const kind = random.pick(["number", "number", "string", "any", "object", "list"] as const);
  const isMutable = kind !== "object" && kind !== "list" && random.chance(0.8);
  const name = freshName(context, kind);
  const annotation = draft.isExtended
    ? random.maybe(0.4, `: ${kind.replace("list", "any[]")}`)
    : "";
  // A literal would give the variable a type, which --strict-types then enforces.
  const init =
    kind === "any" ? random.pick(["null", `(0, ${value(context)})`]) : makers[kind](context);
  const keyword = draft.isCompat && random.chance(0.3) ? "var" : "let";
  declare(context, kind, isMutable, name);
  return { text: `${isMutable ? keyword : "const"} ${name}${annotation} = ${init};`, uses: [] };
};

const destructured = (context: Context): Declaration => {
  const before = inScope(context);
  const isMutable = context.random.chance(0.5);
  const { pattern, source } = bindingPattern(context, isMutable);
  const names = context.variables.slice(before.variables.length).map(({ name }) => name);
  return {
    text: `${isMutable ? "let" : "const"} ${pattern} = ${source(before)};`,
    uses: [`log(${names.join(", ")});`],
  };
};

const useOfFunction = (context: Context, kind: FunctionKind, name: string): string => {
  const { random, frame } = context;
  const call = `${name}(${callArguments(context)})`;
  if (kind === "function") return `log(${name}, ${call});`;
  const commands = random.several(1, 5, () => random.pick([..."nnnnrt"])).join("");
  if (kind === "generator") return `drive(${call}, "n${commands}");`;
  const promise =
    kind === "async" ? call : `driveAsync(${call}, "n${commands}", ${random.chance(0.4)})`;
  return frame.canAwait && random.chance(0.5) ? `log(await ${promise});` : `spawn(${promise});`;
};

const functionDeclaration = (context: Context): Declaration => {
  const { random, draft } = context;
  const kind = random.pick([
    "function",
    "function",
    "generator",
    "async",
    "async-generator",
  ] as const);
  const name = freshName(context, kind.replace("-g", "G"));
  const text =
    draft.isCompat && random.chance(0.4)
      ? keywordFunction(context, kind, name)
      : `const ${name} = ${functionExpression(context, kind)};`;
  const uses = [useOfFunction(context, kind, name)];
  declare(context, kind, false, name);
  return { text, uses };
};

const classDeclaration = (context: Context): Declaration => {
  const name = freshName(context, "Class");
  const text = context.random.chance(0.75)
    ? classText(context, name)
    : `const ${name} = ${classText(context, "")};`;
  const uses = [`exercise(${name});`, `exercise(new ${name}(${callArguments(context)}));`];
  declare(context, "class", false, name);
  return { text, uses };
};

const enumDeclaration = (context: Context): Declaration => {
  const name = freshName(context, "Enum");
  const members = [
    `First = ${number(context)},`,
    `Second = ${context.random.pick(["First", `${name}.First`])} + ${number(context)},`,
    context.random.maybe(0.5, () => `"the third" = ${string(context)},`),
  ];
  declare(context, "enum", false, name);
  return { text: `enum ${name} ${braces(members)}`, uses: [`log([...${name}]);`] };
};

export const declaration = (context: Context): Declaration =>
  context.random.choose([
    [6, () => variable(context)],
    [2, () => destructured(context)],
    [context.statementRoom > 0 && 5, () => functionDeclaration(context)],
    [context.statementRoom > 0 && 2.5, () => classDeclaration(context)],
    [context.draft.isExtended && 0.7, () => enumDeclaration(context)],
  ]);

export const resource = (context: Context, isAsync: boolean): string => {
  const { random } = context;
  const maker = isAsync && random.chance(0.7) ? "asyncResource" : "resource";
  return random.choose([
    [8, () => `${maker}(${nextNumber(context)})`],
    [1.5, () => `${maker}(${nextNumber(context)}, "throws")`],
    [1, () => `(${value(context)}, ${maker}(${nextNumber(context)}))`],
    [1, () => "null"],
    [0.2, () => number(context)],
  ]);
};

export const usingKeyword = ({ random, frame }: Context): "using" | "await using" =>
  frame.canAwait && random.chance(0.6) ? "await using" : "using";

export const usingDeclaration = (context: Context): string => {
  const keyword = usingKeyword(context);
  const declarators = context.random.several(
    1,
    2,
    () => `${freshName(context, "held")} = ${resource(context, keyword !== "using")}`,
  );
  return `${keyword} ${declarators.join(", ")};`;
};
