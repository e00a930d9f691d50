// The half of the bytecode backend that runs inside the realm.

import type { Backend, Realm } from "../runtime/engine/contract.js";
import { uninitialised as deadZoneError } from "../runtime/engine/errors.js";
import { jsonParse, stringSlice } from "../runtime/engine/primordials.js";
import { closureOf } from "./machine/functions.js";
import { Machine } from "./machine/machine.js";
import { instantiateModule } from "./machine/modules.js";
import { createBox, uninitialised, type Box } from "./machine/structures.js";

export const createBackend = (realm: Realm, _settings: unknown): Backend<Box> => {
  const machine = new Machine(realm, null);
  return {
    instantiate: (payload, context) => instantiateModule(machine, jsonParse(payload), context),
    constantCell: createBox,
    readCell: ({ value }, name) => {
      if (value === uninitialised) throw deadZoneError(name);
      return value;
    },
    framesOf: (thrown) => machine.tracer.framesOf(thrown),
    sourceTextOf: (callable) => {
      const template = closureOf(callable)?.template;
      if (template === undefined) return undefined;
      const { start, end } = template.compiled;
      return stringSlice(template.module.bytecode.text, start, end);
    },
    reset: () => machine.reset(),
  };
};
