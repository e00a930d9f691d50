// Carries an entry from its start to its conclusion, one promise job at a time.

import type { Backend, Extension } from "../engine/contract.js";
import { forEachIn, mapList, someIn } from "../engine/lists.js";
import {
  createObject,
  jsonParse,
  jsonStringify,
  objectKeys,
  setPrototypeOf,
} from "../engine/primordials.js";
import type { Linker } from "../modules/linker.js";
import type { CompletionForm, Conclusion, Control, Plan, Progress } from "./bridge.js";
import { describeCompletion, type ValueReaders } from "./completion.js";
import type { Connection } from "./host.js";
import { awaitable, inJob } from "./promises.js";
import { describeThrown } from "./thrown.js";

interface Parts {
  readonly mode: string;
  readonly connection: Connection;
  readonly backend: Backend;
  readonly linker: Linker;
  readonly readers: ValueReaders;
  readonly extensions: Readonly<Record<string, Extension>>;
  /** Where an entry that was instrumented for it leaves its completion value. */
  readonly completion: { value: unknown };
}

interface EntryState {
  progress: Progress;
  thrown: unknown;
  readonly forms: readonly CompletionForm[];
}

/** The optional members of a backend or an extension, read before `Object.prototype` can be patched. */
const hooksOf = (part: Extension & Partial<Backend>) => ({
  afterEvaluation: part.afterEvaluation?.bind(part),
  onIdle: part.onIdle?.bind(part),
  answer: part.answer?.bind(part),
  report: part.report?.bind(part),
  reset: part.reset?.bind(part),
});

export const createControl = (parts: Parts): Omit<Control, "defineGlobals"> => {
  const { connection, backend, linker, readers, completion } = parts;
  const hooksByName: Record<string, ReturnType<typeof hooksOf>> = createObject(null);
  hooksByName[parts.mode] = hooksOf(backend);
  for (const name in parts.extensions) hooksByName[name] = hooksOf(parts.extensions[name]);
  const names = objectKeys(hooksByName);
  const hooks = mapList(names, (name) => hooksByName[name]);

  let entry: EntryState = { progress: "finished", thrown: undefined, forms: [] };
  let result: string | null = null;

  const fail = (state: EntryState, thrown: unknown): void => {
    if (state.progress === "failed") return;
    state.progress = "failed";
    state.thrown = thrown;
  };

  const evaluate = async (state: EntryState, moduleIds: readonly string[]): Promise<void> => {
    await undefined;
    try {
      for (let index = 0; index < moduleIds.length; index++) {
        await awaitable(linker.evaluate(moduleIds[index]));
      }
      for (let index = 0; index < hooks.length; index++) {
        const { afterEvaluation } = hooks[index];
        if (afterEvaluation !== undefined) await awaitable(afterEvaluation());
      }
      state.progress = "finished";
    } catch (thrown) {
      fail(state, thrown);
    }
  };

  const conclude = async (state: EntryState): Promise<void> => {
    await undefined;
    const forms: NonNullable<Conclusion["completion"]> = createObject(null);
    if (state.progress === "finished") {
      try {
        await awaitable(describeCompletion(completion.value, state.forms, readers, forms));
      } catch (thrown) {
        fail(state, thrown);
      }
    }
    const reports: Conclusion["reports"] = createObject(null);
    forEachIn(names, (name, index) => {
      const { report } = hooks[index];
      if (report !== undefined) reports[name] = report();
    });
    const conclusion: Conclusion = {
      error:
        state.progress === "failed" ? describeThrown(state.thrown, backend, readers.inspect) : null,
      completion: state.progress === "finished" && state.forms.length > 0 ? forms : null,
      reports,
    };
    result = jsonStringify(setPrototypeOf(conclusion, null));
  };

  return {
    start: (planText) => {
      const plan: Plan = jsonParse(planText);
      completion.value = undefined;
      entry = { progress: "pending", thrown: undefined, forms: plan.completion };
      void evaluate(entry, plan.moduleIds);
    },
    settle: (id, isFailure, answer) => void inJob(() => connection.settle(id, isFailure, answer)),
    notifyIdle: () =>
      void inJob(() => {
        if (someIn(hooks, ({ onIdle }) => onIdle?.() === true)) result = "settled";
      }),
    failWith: (reason) => fail(entry, reason),
    warnOf: (reason) =>
      void inJob(() => {
        const { type, message } = describeThrown(reason, backend, readers.inspect);
        const text = `Warning: Unhandled promise rejection: ${type}: ${message}`;
        connection.host.call("print", "warn", "stderr", text);
      }),
    ask: (name, request) =>
      void inJob(() => (result = hooksByName[name]?.answer?.(request) ?? null)),
    conclude: () => void conclude(entry),
    abandon: () => hooksByName[parts.mode].reset?.(),
    progress: () => entry.progress,
    takeResult: () => {
      const taken = result;
      result = null;
      return taken;
    },
  };
};
