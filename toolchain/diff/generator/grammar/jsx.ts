import { find, keys, operandsOf, type Context } from "./context.js";
import { list, object } from "./objects.js";
import { value } from "./values.js";

const attribute = (context: Context): string => {
  const { random } = context;
  const name = random.pick(keys);
  return random.choose([
    [3, () => ` ${name}={${value(context)}}`],
    [1, () => ` ${name}="x&amp;y"`],
    [1, () => ` ${name}`],
    [1, () => ` {...${object(context)}}`],
  ]);
};

const child = (context: Context): string => {
  const inner = operandsOf(context);
  if (inner === null) return " text ";
  return context.random.choose([
    [3, () => `{${value(inner)}}`],
    [1, () => `{...${list(inner)}}`],
    [1, () => element(inner).slice(1, -1)],
  ]);
};

export const element = (context: Context): string => {
  const { random } = context;
  const children = (): string => random.several(0, 2, () => child(context)).join("");
  if (random.chance(0.2)) return `(<>${children()}</>)`;
  const tag = (random.chance(0.3) && find(context, "class")) || "item";
  const attributes = random.several(0, 2, () => attribute(context)).join("");
  return `(<${tag}${attributes}>${children()}</${tag}>)`;
};
