// The running half of `--mode=js`: the host's own engine runs what compiler/emit/realm-module wrote.

import { readOnly } from "../bundle/read-only.js";
import type { Backend, ModuleContext, ModuleInstance, Realm } from "../engine/contract.js";
import { notDefined } from "../engine/errors.js";
import { createObject, functionToString, NativeError } from "../engine/primordials.js";
import { createCapability } from "../engine/promises.js";
import { LiveScripts } from "./live-scripts.js";
import { readPayload } from "./payload.js";
import { Script } from "./script.js";
import { StackMapper } from "./stack-mapper.js";
import { isAsyncBody, startBody, type ModuleFunction } from "./suspended-body.js";

/** Reads a variable of another module, and throws in its dead zone. */
type Cell = () => unknown;

/** To await this is to stop for good. */
const never = { then() {} };

const createStepCounter = ({ host }: Realm): (() => void) => {
  let granted = 0;
  let taken = 0;
  return () => {
    if (++taken < granted) return;
    const steps = taken;
    taken = 0;
    granted = host.checkpoint(steps);
  };
};

export const createBackend = (realm: Realm): Backend<Cell> => {
  const scripts = new LiveScripts();
  const stacks = new StackMapper(scripts);
  const step = createStepCounter(realm);

  const instantiate = (payload: string, context: ModuleContext): ModuleInstance<Cell> => {
    const module = readPayload(payload);
    const script = new Script(context.fileName, module);
    const scriptName = scripts.add(script);

    const shared: Record<string, Cell> = createObject(null);
    const imported: Record<string, Cell> = createObject(null);
    const binders: Record<string, ((cell: Cell) => void) | undefined> = createObject(null);

    const moduleFunction = realm.host.evaluate(module.script, scriptName) as ModuleFunction;
    const outcome = isAsyncBody(moduleFunction) ? createCapability<void>() : null;

    /** All that the generated code can reach. No name in the program leads to it. */
    const runtime = {
      share: (name: string, cell: Cell) => (shared[name] = cell),
      onBind: (name: string, binder: (cell: Cell) => void) => (binders[name] = binder),
      imported: (name: string) => imported[name](),
      helper: (name: string) => realm.helper(name),
      meta: () => context.importMeta(),
      import: (specifier: unknown, options: unknown) => context.dynamicImport(specifier, options),
      throwing: (value: unknown, sourceOffset: number) => {
        stacks.throwing(value, script, sourceOffset);
        return value;
      },
      passing: (value: unknown, sourceOffset: number | undefined) => {
        if (sourceOffset !== undefined) stacks.passing(value, script, sourceOffset);
        return value;
      },
      first: (value: unknown) => value,
      undeclared: (name: string) => {
        throw notDefined(name);
      },
      readOnly,
      step,
      resolve: () => outcome?.resolve(),
      reject: (error: unknown) => outcome?.reject(error),
      never,
    };

    const runBody = startBody(moduleFunction, runtime);
    return {
      evaluate() {
        void runBody();
        return outcome?.promise;
      },
      cellOf: (localName) => shared[localName],
      bindImport(localName, cell) {
        imported[localName] = cell;
        binders[localName]?.(cell);
      },
    };
  };

  return {
    instantiate,
    constantCell: (value) => () => value,
    variableCell() {
      let held: unknown;
      return { cell: () => held, assign: (value) => void (held = value) };
    },
    readCell: (cell) => cell(),
    framesOf: (thrown) => stacks.framesOf(thrown),
    currentFrames: () => stacks.framesOf(new NativeError()),
    sourceTextOf: (callable) => scripts.sourceTextOf(functionToString(callable)),
  };
};
