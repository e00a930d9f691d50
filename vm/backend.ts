// The half of the bytecode backend that runs inside the realm.

import type { Backend, Realm } from "../runtime/engine/contract.js";
import { uninitialised as deadZoneError } from "../runtime/engine/errors.js";
import { stringSlice } from "../runtime/engine/primordials.js";
import { closureOf } from "./machine/functions.js";
import { Machine } from "./machine/machine.js";
import { instantiateModule } from "./machine/modules.js";
import { createBox, uninitialised, type Box } from "./machine/structures.js";
import { readPayload } from "./payload.js";
import type { MachineSettings } from "./profile/measurements.js";
import type * as Profiling from "./profile/profiler.realm.js";

export const createBackend = (realm: Realm, settings: unknown): Backend<Box> => {
  const profile = (settings as MachineSettings | undefined)?.profile;
  const profiler =
    profile && realm.host.load<typeof Profiling>("profiler").createProfiler(realm.host, profile);
  const machine = new Machine(realm, profiler?.probes ?? null);
  return {
    instantiate: (payload, context) => instantiateModule(machine, readPayload(payload), context),
    constantCell: createBox,
    variableCell() {
      const cell = createBox(undefined);
      return { cell, assign: (value) => void (cell.value = value) };
    },
    readCell: ({ value }, name) => {
      if (value === uninitialised) throw deadZoneError(name);
      return value;
    },
    framesOf: (thrown) => machine.tracer.framesOf(thrown),
    currentFrames: () => machine.tracer.currentFrames(),
    sourceTextOf: (callable) => {
      const template = closureOf(callable)?.template;
      if (template === undefined) return undefined;
      const { start, end } = template.compiled;
      return stringSlice(template.module.bytecode.text, start, end);
    },
    reset: () => machine.reset(),
    report: profiler?.report,
  };
};
