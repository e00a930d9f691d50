// Every loop runs over something finite, or on a counter that its body cannot change.

import { declare, freshName, inScope, type Context } from "./context.js";
import { resource, usingKeyword } from "./declarations.js";
import { bindingPattern } from "./destructuring.js";
import { pattern } from "./matching.js";
import { asyncIterable, iterable } from "./objects.js";
import { boolean } from "./primitives.js";
import { block } from "./statements.js";
import { reference, value } from "./values.js";

type Body = () => string;

const forOf = (outer: Context, scope: Context, body: Body): string => {
  const { random, draft, frame } = outer;
  const awaits = frame.canAwait === true && random.chance(0.5);
  const keyword = awaits ? "for await" : "for";
  const source = (): string => (awaits ? asyncIterable : iterable)(outer);
  const item = (isMutable: boolean): string => declare(scope, "any", isMutable);
  const using = usingKeyword(outer);
  const resources = (): string =>
    random.several(1, 2, () => resource(outer, using !== "using")).join(", ");
  const head = random.choose([
    [5, () => `const ${item(false)} of ${source()}`],
    [2, () => `let ${item(true)} of ${source()}`],
    [1.5, () => `const ${bindingPattern(scope, false).pattern} of [[1, 2], ${iterable(outer)}]`],
    [1, () => `(${reference(outer)}) of ${source()}`],
    [draft.isExtended && 2, () => `const ${item(false)} is ${pattern(scope)} of ${source()}`],
    [draft.isExtended && 1, () => `${using} ${item(false)} of [${resources()}]`],
  ]);
  return `${keyword} (${head}) ${body()}`;
};

const countingLoop = (outer: Context, scope: Context, label: string, body: Body): string => {
  const { random, draft } = outer;
  const counter = declare(scope, "number", false, freshName(outer, "turn"));
  const limit = random.between(1, 3);
  const extra = (): string => random.maybe(0.3, () => ` && (${boolean(scope)} || true)`);
  const update = (): string => `${counter}++${random.maybe(0.3, () => `, ${value(scope)}`)}`;
  const counted = (start: string): string =>
    `for (${start}; ${counter} < ${limit}${extra()}; ${update()}) ${body()}`;
  const held = (): string => `using ${freshName(outer, "held")} = ${resource(outer, false)}`;
  const withCounter = (loop: string): string => `let ${counter} = 0;\n${label}${loop}`;
  return random.choose([
    [4, () => label + counted(`let ${counter} = 0`)],
    [1, () => label + counted(`var ${counter} = 0`)],
    [draft.isExtended && 0.5, () => withCounter(counted(held()))],
    [2, () => withCounter(`while (${counter}++ < ${limit}${extra()}) ${body()}`)],
    [2, () => withCounter(`do ${body()} while (++${counter} < ${limit}${extra()});`)],
  ]);
};

export const loop = (outer: Context): string => {
  const { random, draft } = outer;
  const label = draft.isCompat && random.chance(0.4) ? freshName(outer, "label") : null;
  const labelled = label === null ? [] : [`break ${label};`, `continue ${label};`];
  const scope = inScope(outer);

  // A closure that outlives its iteration shows whether each one has its own bindings.
  const body: Body = () => {
    const names = scope.variables.slice(outer.variables.length).map(({ name }) => name);
    const capture = random.chance(0.4) ? `later(() => [${names.join(", ")}]);` : `log(${names});`;
    const jumps = [...outer.jumps, "break;", "continue;", ...labelled];
    return block({ ...scope, jumps }, ["enter();", capture]);
  };
  const forIn = (): string =>
    `for (const ${declare(scope, "string")} in { a: 1, __proto__: { b: 2, a: 3 }, 0: 4 }) ${body()}`;

  const prefix = label === null ? "" : `${label}: `;
  return random.choose([
    [5, () => prefix + forOf(outer, scope, body)],
    [draft.isCompat && 4, () => countingLoop(outer, scope, prefix, body)],
    [draft.isCompat && 1, () => prefix + forIn()],
  ]);
};
