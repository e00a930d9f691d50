// A wrong option is the host's mistake, so it throws, and never becomes a program's error.

import { nearestName } from "../../../compiler/diagnostics/nearest.js";

export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** The entries of a `Map` are no properties, so it would count as empty. */
export const isObject = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Map);

export const callback: Rule = ["a function", (value) => typeof value === "function"];

export const filledText: Rule = [
  "a string that is not empty",
  (value) => typeof value === "string" && value !== "",
];

export const checkByRules = (options: object, rules: Readonly<Record<string, Rule>>): void => {
  if (!isObject(options)) throw new TypeError("The options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const nearest = nearestName(name, Object.keys(rules));
      const hint = nearest
        ? `Did you mean '${nearest}'?`
        : `The options are ${Object.keys(rules).join(", ")}`;
      throw new TypeError(`Unknown option '${name}'. ${hint}`);
    }
    const [expected, accepts] = rules[name];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The option '${name}' must be ${expected}`);
    }
  }
};
