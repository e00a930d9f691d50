import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type { Outcome } from "../../job.js";
import { undefinedNameIn } from "../../results.js";
import { adviseOnCalls } from "./call-advice.js";
import type { HostFunctions } from "./host-functions.js";

/** A script that calls a tool which the host does not have learns of those that it has. */
const suggestGlobals = (outcome: Outcome, globals: object): Outcome => {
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

const optionsByFlag: Readonly<Record<string, string>> = {
  "--allow-read": "allowRead",
  "--allowed-host": "allowedHosts",
  "--global": "globals",
  "--timers": "timers",
  "--timeout": "timeout",
  "--unsafe-function-constructor": "unsafeFunctionConstructor",
};

/** A host has no command line, so advice about a flag also names its option. */
const nameOption = (outcome: Outcome): Outcome => {
  const { error } = outcome;
  if (error === null) return outcome;
  const [flag = ""] = /--[a-z-]+/.exec(error.suggestion ?? error.message) ?? [];
  if (!Object.hasOwn(optionsByFlag, flag)) return outcome;
  const advice = `In a Sandbox, ${flag} is the option '${optionsByFlag[flag]}'`;
  const suggestion = error.suggestion === null ? advice : `${error.suggestion}. ${advice}`;
  return { ...outcome, error: { ...error, suggestion } };
};

export const withHostAdvice = (
  outcome: Outcome,
  functions: HostFunctions,
  globals: object = {},
): Outcome => nameOption(suggestGlobals(adviseOnCalls(outcome, functions), globals));
