// From a stored state and a host's answers to the job that goes on with them.

import { encode } from "../../../runtime/shim/wire/index.js";
import type { ImportRequest } from "../../../runtime/realm/services.js";
import type { JobModules } from "../../job.js";
import type { Journal } from "../journal/journal.js";
import { ReplayError } from "../journal/read.js";
import { nameOfFunction } from "../services/function-ids.js";
import { callNumberIn } from "./current-call.js";
import type { HostFunctions } from "./host-functions.js";

/** Throws a TypeError for an answer that cannot cross. */
export const encodeAnswers = ({ header }: Journal, answers: object): Record<number, string> =>
  Object.fromEntries(
    Object.entries(answers).map(([id, answer]) => {
      const number = callNumberIn(header.runId, id);
      if (number === null)
        throw new ReplayError(`The answer for '${id}' is for no call of this state's run`);
      return [number, encode(answer, { path: "answer" })];
    }),
  );

/** Throws a ReplayError if a global function that has to be called again is gone. */
export const bindFunctions = (
  { entries }: Journal,
  functions: HostFunctions,
  modules: JobModules,
): void => {
  const open = new Map<number, string>();
  for (const entry of entries) {
    if (entry.kind === "call" && entry.service === "callFunction")
      open.set(entry.id, String(entry.parameters[0]));
    const isAnswer =
      entry.kind === "answer" || (entry.kind === "reply" && !("isDeferred" in entry.reply));
    if (isAnswer) open.delete(entry.id);
    if (entry.kind === "end") open.clear();
  }
  const missing = [...open.values()].find((id) => id === nameOfFunction(id) && !functions.has(id));
  if (missing !== undefined) {
    throw new ReplayError(
      `The state waits for the function ${missing}, which this sandbox does not have`,
    );
  }

  const importAll = async (): Promise<void> => {
    for (const entry of entries) {
      if (entry.kind !== "import" || entry.service !== "resolveModule") continue;
      await modules.resolve(entry.parameters[0] as ImportRequest, entry.parameters[1] as string);
    }
  };
  let importing: Promise<void> | undefined;
  functions.importModules = () => (importing ??= importAll());
};
