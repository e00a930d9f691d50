import { braces, declare, find, freshName, inScope, keys, nextNumber } from "./context.js";
import { operandsOf, type Context } from "./context.js";
import { iterable, object, propertyKey } from "./objects.js";
import { boolean, number } from "./primitives.js";
import { value } from "./values.js";

const binding = (scope: Context): string => {
  const isMutable = scope.random.chance(0.2);
  const name = declare(scope, "any", isMutable, freshName(scope, "bound"));
  return `${isMutable ? "let" : "const"} ${name}`;
};

const simplePattern = (context: Context): string => {
  const { random } = context;
  const constructor = find(context, "class");
  return random.choose([
    [4, () => `${random.between(0, 3)}`],
    [1, () => random.pick(['"a"', "null", "undefined", "true", "-1", "-0", "NaN"])],
    [2, () => "_"],
    [3, () => random.pick(["Number", "Number", "String", "Object", "Array", "Function", "Even"])],
    [2, () => `${random.pick(["<", "<=", ">", ">="])} ${random.between(0, 4)}`],
    [1, () => find(context, "number") ?? "_"],
    [constructor !== null && 1, () => constructor!],
  ]);
};

/** What the pattern binds is declared in `scope`. `or` and `not` take patterns that bind nothing. */
export const pattern = (scope: Context, mayBind = true): string => {
  const { random } = scope;
  const inner = operandsOf(scope);
  const leaf = (): string =>
    mayBind && random.chance(0.4) ? binding(scope) : simplePattern(scope);
  if (inner === null) return leaf();

  const part = (): string => pattern(inner, mayBind);
  const plain = (): string => pattern(inner, false);
  const withRest = (parts: string[]): string => {
    if (random.chance(0.5))
      parts.push(`...${mayBind && random.chance(0.6) ? binding(scope) : "_"}`);
    return parts.join(", ");
  };
  const property = (key: string): string =>
    `${random.chance(0.8) ? key : `[${propertyKey(inner)}]`}: ${part()}`;
  const alternatives = (): string => {
    const bound = binding(scope);
    return `([${bound}, ..._] or { a: ${bound} } or ${bound})`;
  };
  return random.choose([
    [2, leaf],
    [4, () => `[${withRest(random.several(0, 2, part))}]`],
    [4, () => `{ ${withRest(random.several(0, 2, (index) => property(keys[index])))} }`],
    [1, () => `Halves(${withRest(random.several(1, 2, part))})`],
    [1.5, () => `(${part()} and ${part()})`],
    [1.5, () => `(${plain()} or ${plain()})`],
    [mayBind && 0.5, alternatives],
    [1, () => `(not (${plain()}))`],
    [2, () => `(${part()} if (${boolean(inner)}))`],
    [mayBind && 1, () => `(${part()} as ${binding(scope)})`],
  ]);
};

const subject = (context: Context): string =>
  context.random.choose([
    [2, () => value(context)],
    [2, () => number(context)],
    [2, () => object(context)],
    [2, () => iterable(context)],
  ]);

const patternScope = (context: Context): Context =>
  inScope(context, { expressionRoom: Math.max(context.expressionRoom, 1) });

/** `scope` is that of the code which runs if the test holds. */
export const isTest = (context: Context): { text: string; scope: Context } => {
  const scope = patternScope(context);
  return { text: `(${subject(context)}) is ${pattern(scope)}`, scope };
};

export const match = (context: Context, result: (context: Context) => string): string => {
  const { random } = context;
  const head = `match (${subject(context)})`;
  const clauses = random.several(1, 3, () => {
    const scope = patternScope(context);
    const written = pattern(scope);
    const body = { ...scope, expressionRoom: context.expressionRoom };
    const bound = scope.variables.slice(context.variables.length).map(({ name }) => name);
    return `${written}: (log(${[nextNumber(context), ...bound].join(", ")}), ${result(body)});`;
  });
  if (random.chance(0.95)) clauses.push(`default: ${result(context)};`);
  return `(${head} ${braces(clauses)})`;
};
