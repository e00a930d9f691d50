// The reference backend: it evaluates the unlowered tree. Start reading at `context.ts`.

import type { Backend, Realm } from "../engine/contract.js";
import { uninitialised } from "../engine/errors.js";
import { installAsyncGenerators, installGenerators } from "../engine/generator-objects.js";
import { unset, type Cell } from "./frame.js";
import { ProgramFunction } from "./functions/closure.js";
import { instantiateModule } from "./module.js";
import { Thread } from "./thread.js";

export const createBackend = (realm: Realm): Backend<Cell> => {
  installGenerators();
  installAsyncGenerators();
  const thread = new Thread(realm);
  return {
    instantiate: (payload, context) => instantiateModule(payload, context, thread),
    constantCell: (value) => ({ value }),
    variableCell() {
      const cell: Cell = { value: undefined };
      return { cell, assign: (value) => void (cell.value = value) };
    },
    readCell: ({ value }, name) => {
      if (value === unset) throw uninitialised(name);
      return value;
    },
    framesOf: (thrown) => thread.tracer.framesOf(thrown),
    currentFrames: () => thread.tracer.currentFrames(),
    sourceTextOf: (callable) => ProgramFunction.sourceTextOf(callable),
    reset: () => void (thread.top = null),
  };
};
