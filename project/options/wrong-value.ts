import { nearestName } from "../../compiler/diagnostics/nearest.js";
import type { Flag } from "./flag.js";

const longestShown = 60;

/** A user's value, briefly, for a message. */
export const showValue = (value: unknown): string => {
  if (Array.isArray(value)) return "an array";
  if (value instanceof Date) return "a date";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > longestShown ? `${value.slice(0, longestShown)}...` : value);
};

export const didYouMean = (name: string, candidates: readonly string[]): string | null => {
  const nearest = nearestName(name, candidates);
  return nearest ? `Did you mean '${nearest}'?` : null;
};

/** The message and the suggestion for a value that none of a name's flags takes. */
export const wrongValue = (
  name: string,
  flags: readonly Flag[],
  value: unknown,
): [message: string, suggestion: string | null] => {
  const expected = flags.map(({ type }) => type.expected).join(", or ");
  const choices = flags.flatMap(({ type }) => type.choices ?? []);
  return [
    `${name} must be ${expected}, not ${showValue(value)}`,
    typeof value === "string" ? didYouMean(value, choices) : null,
  ];
};
