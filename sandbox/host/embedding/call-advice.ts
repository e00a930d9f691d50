// The two commonest slips in calling a host's function: its name, and a missing `await`.

import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type { Outcome, ProgramError, UnawaitedCall } from "../../job.js";
import { adviceToAwait } from "../../results.js";
import type { HostFunctions } from "./host-functions.js";

const mostNamesListed = 40;

const ownerOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("."), 0));
const lastNameIn = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

/** The program may have taken the function out of its object, or renamed the object. */
const adviceOnName = ({ type, message }: ProgramError, names: readonly string[]): string | null => {
  const [, written] = /^(\S+) is not a function/.exec(message) ?? [];
  if (type !== "TypeError" || written === undefined) return null;
  const path = written.replaceAll("?.", ".").replace(/\["([\w$]+)"\]/g, ".$1");
  const owner = ownerOf(path);
  const siblings = names.filter((name) => owner !== "" && ownerOf(name) === owner).map(lastNameIn);
  const nearest = nearestName(
    lastNameIn(path),
    siblings.length > 0 ? siblings : names.map(lastNameIn),
  );
  if (nearest !== null) return `Did you mean '${nearest}'?`;
  if (siblings.length === 0) return null;
  const more = siblings.length > mostNamesListed ? ", and more" : "";
  return `The functions of '${owner}' are ${siblings.slice(0, mostNamesListed).join(", ")}${more}`;
};

export const adviseOnCalls = (outcome: Outcome, functions: HostFunctions): Outcome => {
  const { error, unawaitedCalls = [] } = outcome;
  const givesPromise = ({ name, isAsync }: UnawaitedCall): boolean =>
    isAsync ||
    functions.names.some(
      (known) =>
        (known === name || (ownerOf(name) === "" && lastNameIn(known) === name)) &&
        functions.givesPromise(known),
    );
  const advice = [...new Set(unawaitedCalls.filter(givesPromise).map(adviceToAwait))];
  const warned = advice.length === 0 ? outcome : { ...outcome, warnings: advice };
  if (error === null) return warned;
  const suggestion =
    adviceOnName(error, functions.names) ?? error.suggestion ?? advice.at(0) ?? null;
  return { ...warned, error: { ...error, suggestion } };
};
