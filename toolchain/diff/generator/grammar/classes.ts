import { braces, find, freshName, inFrame, nextNumber, type Context } from "./context.js";
import { callArguments, functionBody, method } from "./functions.js";
import { writtenKey } from "./objects.js";
import { traced } from "./primitives.js";
import { meteredValue, value } from "./values.js";

type MemberKind = "field" | "accessor" | "method" | "get" | "set";

const decorators = (context: Context, probability: number): string => {
  const { random, draft } = context;
  if (!draft.isExtended || !random.chance(probability)) return "";
  const written = random.several(1, 2, () => {
    const number = nextNumber(context);
    return random.choose([
      [3, () => `@watch(${number}) `],
      [4, () => `@wrap(${number}) `],
      [1, () => "@tools.note "],
      [2, () => `@(${value(context)}, wrap(${number})) `],
      [0.1, () => `@(() => ${number}) `],
    ]);
  });
  return written.join("");
};

const member = (
  context: Context,
  kind: MemberKind,
  key: () => string,
  isStatic: boolean,
): string => {
  const head = decorators(context, 0.4) + (isStatic ? "static " : "");
  if (kind === "method") return head + method(context, "function", key());
  if (kind === "get" || kind === "set") return head + method(context, kind, key());
  const name = key();
  const initialiser = inFrame(context, { hasThis: true, hasSuper: true });
  const written = context.random.maybe(0.85, () => ` = ${meteredValue(initialiser)}`);
  return `${head}${kind === "accessor" ? "accessor " : ""}${name}${written};`;
};

/** V8 does not iterate a final spread if the parent has only a default constructor. */
const superArguments = (context: Context): string => {
  const written = callArguments(context);
  return written.includes("...") ? `${written}, 0` : written;
};

const constructor = (context: Context, isDerived: boolean): string => {
  const before = inFrame(context, { hasArguments: true });
  const after = inFrame(context, { hasThis: true, hasSuper: true, hasArguments: true });
  const call = isDerived
    ? context.random.choose([
        [10, () => `super(${superArguments(before)});`],
        [1, () => `(() => super(${superArguments(before)}))();`],
        [0.3, () => "this.a;"],
      ])
    : "log(new.target);";
  return `constructor() ${functionBody(after, [call])}`;
};

const kindOfMember = ({ random, draft }: Context): MemberKind =>
  random.pick(["field", "field", "method", "get", "set", draft.isExtended ? "accessor" : "field"]);

/** From the decorators to the closing brace. */
export const classText = (outer: Context, name: string): string => {
  const { random } = outer;
  const head = `${decorators(outer, 0.3)}class${name && ` ${name}`}`;
  const parent = random.chance(0.5) ? (find(outer, "class") ?? "Base") : null;
  const heritage = parent && (random.chance(0.2) ? traced(outer, parent) : parent);

  const privates = random.several(0, 2, () => {
    const kind = kindOfMember(outer);
    return { kind, name: freshName(outer, `#${kind}`), isStatic: random.chance(0.25) };
  });
  const context: Context = {
    ...outer,
    statementRoom: outer.statementRoom - 1,
    privateNames: [...outer.privateNames, ...privates.map((entry) => entry.name)],
  };

  // Two methods with one key would leave the first one's decorators nothing to replace.
  const members = random.several(1, 3, (index) => {
    const kind = kindOfMember(context);
    const key = (): string => {
      if (kind === "field") return writtenKey(context);
      const fixed = index === 0 && kind === "method" ? "run" : "abc"[index];
      return random.chance(0.2) ? `[${traced(context, `"${fixed}"`)}]` : fixed;
    };
    return member(context, kind, key, random.chance(0.25));
  });
  const add = (text: string): unknown => members.splice(random.between(0, members.length), 0, text);
  for (const entry of privates) add(member(context, entry.kind, () => entry.name, entry.isStatic));
  if (random.chance(0.4)) add(constructor(context, heritage !== null));
  if (random.chance(0.2)) {
    const opening = name === "" ? [] : [`log(${name} === this);`];
    add(`static ${functionBody(inFrame(context, { hasThis: true, hasSuper: true }), opening)}`);
  }
  return `${head}${heritage ? ` extends ${heritage}` : ""} ${braces(members)}`;
};

export const classExpression = (context: Context): string =>
  classText(
    context,
    context.random.maybe(0.3, () => freshName(context, "Inner")),
  );
