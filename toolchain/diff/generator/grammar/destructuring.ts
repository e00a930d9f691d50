import { declare, freshName, operandsOf, type Context } from "./context.js";
import { iterable, object, propertyKey } from "./objects.js";
import { meteredValue, reference } from "./values.js";

interface Destructuring {
  readonly pattern: string;
  /** Makes a value that suits the pattern. */
  readonly source: (context: Context) => string;
}

/** For a rest property, V8 may call the getter of a key that the pattern has taken already. */
const objectWithoutGetters = (context: Context): string => `({ ...${object(context)} })`;

/** `target` writes each place that takes a value. */
const destructuring = (context: Context, target: () => string): Destructuring => {
  const { random } = context;
  const element = (): string => {
    const inner = random.chance(0.15) ? operandsOf(context) : null;
    // A default is written first, so that it does not use what its own target declares.
    const fallback = random.maybe(0.35, () => ` = ${meteredValue(context)}`);
    if (inner === null) return target() + fallback;
    const { pattern } = destructuring(inner, target);
    return `${pattern} = ${pattern.startsWith("[") ? "[3, 4]" : "{ a: 5 }"}`;
  };
  const key = (): string =>
    random.chance(0.8) ? random.pick(["a", "b", "c"]) : `[(enter(), ${propertyKey(context)})]`;

  const isList = random.chance(0.5);
  const parts = random.several(isList ? 0 : 1, 3, () => {
    if (isList) return random.chance(0.9) ? element() : "";
    return `${key()}: ${element()}`;
  });
  const hasRest = random.chance(0.25);
  if (hasRest) parts.push(`...${target()}`);
  return isList
    ? { pattern: `[${parts.join(", ")}]`, source: iterable }
    : { pattern: `{ ${parts.join(", ")} }`, source: hasRest ? objectWithoutGetters : object };
};

/** A pattern whose names are declared in `context`, each from its place in the pattern on. */
export const bindingPattern = (context: Context, isMutable: boolean): Destructuring =>
  destructuring(context, () => declare(context, "any", isMutable, freshName(context, "part")));

export const destructuringAssignment = (context: Context): string => {
  const { pattern, source } = destructuring(context, () => reference(context));
  return `(${pattern} = ${source(context)})`;
};
