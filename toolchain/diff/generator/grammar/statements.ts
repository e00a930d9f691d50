import { braces, declare, freshName, inScope, nextNumber, type Context } from "./context.js";
import { declaration, usingDeclaration } from "./declarations.js";
import { mismatchedCall } from "./functions.js";
import { loop } from "./loops.js";
import { isTest, pattern } from "./matching.js";
import { boolean, number } from "./primitives.js";
import { value } from "./values.js";

export const guarded = (lines: readonly string[]): string =>
  `try ${braces(lines)} catch (error) { report(error); }`;

export const block = (context: Context, opening: readonly string[] = []): string => {
  const scope = inScope(context, { statementRoom: context.statementRoom - 1 });
  return braces([...opening, ...statements(scope, 1, 3)]);
};

const ifStatement = (context: Context): string => {
  const { random, draft } = context;
  const alternate = (): string => random.maybe(0.4, () => ` else ${block(context)}`);
  if (!draft.isExtended || random.chance(0.6)) {
    return `if (${boolean(context)}) ${block(context)}${alternate()}`;
  }
  const { text, scope } = isTest(context);
  const bound = scope.variables.slice(context.variables.length).map(({ name }) => name);
  const test = text + random.maybe(0.3, () => ` && ${boolean(scope)}`);
  return `if (${test}) ${block(scope, [`later(() => [${bound.join(", ")}]);`])}${alternate()}`;
};

const switchStatement = (context: Context): string => {
  const { random } = context;
  const scope = { ...context, jumps: [...context.jumps, "break;"] };
  // A long row of literals may be compiled as a table.
  const literals = (): string =>
    random.several(2, 5, () => `case ${random.between(0, 9)}:`).join(" ");
  const isTable = random.chance(0.3);
  const heads = random.several(1, 3, () => (isTable ? literals() : `case ${number(context)}:`));
  if (random.chance(0.7)) heads.splice(random.between(0, heads.length), 0, "default:");
  const cases = heads.map((head) => `${head} ${block(scope)}${random.maybe(0.5, " break;")}`);
  return `switch (${number(context)}) ${braces(cases)}`;
};

const catchClause = (context: Context): string => {
  const { random, draft } = context;
  if (random.chance(0.15)) return ` catch ${block(context)}`;
  const scope = inScope(context);
  const name = declare(scope, "any", true, freshName(context, "error"));
  const filter = draft.isExtended ? random.maybe(0.25, () => ` is ${pattern(scope)}`) : "";
  return ` catch (${name}${filter}) ${block(scope, [`report(${name});`])}`;
};

const tryStatement = (context: Context): string => {
  const { random } = context;
  const scope = inScope(context, { statementRoom: context.statementRoom - 1 });
  const body = statements(scope, 1, 2);
  if (random.chance(0.6)) body.push(exit(scope));
  const catches = random.chance(0.6);
  const finalizes = !catches || random.chance(0.5);
  return [
    `try ${braces(body)}`,
    catches ? catchClause(context) : "",
    finalizes ? ` finally ${block(context, [`log(${nextNumber(context)});`])}` : "",
  ].join("");
};

const exit = (context: Context): string => {
  const { random, frame, jumps } = context;
  return random.choose([
    [jumps.length > 0 && 6, () => random.pick(jumps)],
    [
      frame.canReturn === true && 5,
      () => `return${random.maybe(0.9, () => ` ${value(context)}`)};`,
    ],
    [
      1,
      () =>
        `throw ${random.chance(0.5) ? value(context) : `new RangeError("${nextNumber(context)}")`};`,
    ],
  ]);
};

const labelledBlock = (context: Context): string => {
  const label = freshName(context, "label");
  return `${label}: ${block({ ...context, jumps: [...context.jumps, `break ${label};`] })}`;
};

/** Uses a variable before its declaration, and again after it. */
const deadZone = (context: Context): string => {
  const { random } = context;
  const name = freshName(context, "late");
  const use = random.pick([name, `typeof ${name}`, `${name} = 1`, `${name}++`]);
  const attempt = guarded([`log(${random.pick([use, `${name}Reader()`])});`]);
  const declared = `${random.pick(["let", "const"])} ${name} = ${number(context)};`;
  return braces([`const ${name}Reader = () => ${use};`, attempt, declared, attempt]);
};

/** A statement that declares nothing for those after it. */
export const action = (context: Context): string => {
  const { random, draft, frame } = context;
  const nests = context.statementRoom > 0 && draft.budget > 0;
  return random.choose([
    [9, () => `log(${value(context)});`],
    [2, () => `(${value(context)});`],
    [0.5, () => `log(${mismatchedCall(context)});`],
    [draft.isCompat && 0.5, () => `log(${value(context)})`],
    [frame.canYield === true && 3, () => `log(yield ${value(context)});`],
    [frame.canAwait === true && 1, () => `spawn(ticks(${nextNumber(context)}));`],
    [1.5, () => `if (${boolean(context)}) ${exit(context)}`],
    [0.1, () => random.pick([";", "debugger;"])],
    [nests && 3, () => ifStatement(context)],
    [nests && 5, () => loop(context)],
    [nests && 4, () => tryStatement(context)],
    [nests && 1, () => switchStatement(context)],
    [nests && 0.5, () => block(context)],
    [nests && 0.4, () => deadZone(context)],
    [nests && draft.isCompat && 0.5, () => labelledBlock(context)],
  ]);
};

/** What they declare is added to `scope`. */
export const statements = (scope: Context, least: number, most: number): string[] =>
  scope.random.several(least, most, () =>
    scope.random.choose([
      [10, () => action(scope)],
      [
        4,
        () => {
          const { text, uses } = declaration(scope);
          return [text, ...uses].join("\n");
        },
      ],
      [scope.draft.isExtended && 1.5, () => usingDeclaration(scope)],
    ]),
  );
