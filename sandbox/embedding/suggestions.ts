import { nearestName } from "../../compiler/diagnostics/nearest.js";
import type { Outcome } from "../job.js";
import { undefinedNameIn } from "../results.js";

/** A script that calls a tool which the host does not have learns of those that it has. */
export const suggestGlobals = (outcome: Outcome, globals: object = {}): Outcome => {
  const { error } = outcome;
  const name = error && undefinedNameIn(error);
  const names = Object.keys(globals);
  if (!name || error.suggestion !== null || names.length === 0) return outcome;
  const nearest = nearestName(name, names);
  const suggestion = nearest
    ? `Did you mean '${nearest}'?`
    : `Declare it, or use one of the host's globals: ${names.join(", ")}`;
  return { ...outcome, error: { ...error, suggestion } };
};
