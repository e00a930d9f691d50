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
import type { CompletionForm, Conclusion, Control, Plan } from "./bridge.js";
import { describeCompletion, isAwaitedFor, type ValueReaders } from "./completion.js";
import { isHandle } from "./handles.js";
import type { Connection } from "./host.js";
import type { EntryState, Lifecycle, Task } from "./lifecycle.js";
import { awaitable, inJob } from "../engine/promises.js";
import { describeThrown } from "./thrown.js";

interface Parts {
  readonly mode: string;
  readonly connection: Connection;
  readonly lifecycle: Lifecycle;
  readonly backend: Backend;
  readonly linker: Linker;
  readonly readers: ValueReaders;
  readonly extensions: Readonly<Record<string, Extension>>;
  /** Where an entry that was instrumented for it leaves its completion value. */
  readonly completion: { value: unknown; returned?: boolean };
}

/** The optional members of a backend or an extension, read before `Object.prototype` can be patched. */
const hooksOf = (part: Extension & Partial<Backend>) => ({
  beforeEvaluation: part.beforeEvaluation?.bind(part),
  afterEvaluation: part.afterEvaluation?.bind(part),
  onIdle: part.onIdle?.bind(part),
  answer: part.answer?.bind(part),
  report: part.report?.bind(part),
  reset: part.reset?.bind(part),
});

export const createControl = (parts: Parts): Omit<Control, "defineGlobals"> => {
  const { connection, lifecycle, backend, linker, readers, completion } = parts;
  const hooksByName: Record<string, ReturnType<typeof hooksOf>> = createObject(null);
  hooksByName[parts.mode] = hooksOf(backend);
  for (const name in parts.extensions) hooksByName[name] = hooksOf(parts.extensions[name]);
  const names = objectKeys(hooksByName);
  const hooks = mapList(names, (name) => hooksByName[name]);

  let wantedForms: readonly CompletionForm[] = [];
  let isConcluded = true;
  let copy: string | undefined;
  let result: string | null = null;

  /** A promise that fails the run in the end need not wait for timers that nobody will clear. */
  const failOnRejection = async (state: EntryState, promise: unknown): Promise<void> => {
    try {
      await promise;
    } catch (thrown) {
      if (lifecycle.loop !== null) lifecycle.fail(thrown, state);
    }
  };

  const evaluate = async (state: EntryState, moduleIds: readonly string[]): Promise<void> => {
    await undefined;
    try {
      for (let index = 0; index < hooks.length; index++) {
        const { beforeEvaluation } = hooks[index];
        if (beforeEvaluation !== undefined) await awaitable(beforeEvaluation());
      }
      for (let index = 0; index < moduleIds.length; index++) {
        await awaitable(linker.evaluate(moduleIds[index]));
      }
      if (completion.returned) completion.value = await completion.value;
      for (let index = 0; index < hooks.length; index++) {
        const { afterEvaluation } = hooks[index];
        if (afterEvaluation !== undefined) await awaitable(afterEvaluation());
      }
      if (isAwaitedFor(wantedForms, completion.value))
        void failOnRejection(state, completion.value);
    } catch (thrown) {
      if (state === lifecycle.entry) lifecycle.uncaught("uncaughtException", thrown);
    }
    if (state.progress === "pending") state.progress = completion.returned ? "exited" : "finished";
  };

  const hasSucceeded = ({ progress }: EntryState): boolean =>
    progress === "finished" || progress === "exited";

  /** The exit code counts even after `process.exit`. */
  const endProcess = (state: EntryState): void => {
    const wasSealed = state.isSealed;
    state.isSealed = false;
    try {
      lifecycle.process?.end(!hasSucceeded(state));
    } catch (thrown) {
      lifecycle.fail(thrown, state);
    }
    state.isSealed ||= wasSealed;
  };

  const conclude = async (state: EntryState): Promise<void> => {
    await undefined;
    const forms: NonNullable<Conclusion["completion"]> = createObject(null);
    connection.cutOff(undefined);
    isConcluded = true;
    if (hasSucceeded(state)) {
      const isMeant = !state.isSealed && (completion.returned || !isHandle(completion.value));
      const value = isMeant ? completion.value : undefined;
      try {
        await awaitable(describeCompletion(value, wantedForms, readers, forms));
      } catch (thrown) {
        lifecycle.fail(thrown, state);
      }
    }
    endProcess(state);
    const reports: Conclusion["reports"] = createObject(null);
    try {
      for (const name in lifecycle.reports) reports[name] = lifecycle.reports[name]();
    } catch (thrown) {
      // The changed files may not fit in memory twice.
      state.isSealed = false;
      lifecycle.fail(thrown, state);
    }
    forEachIn(names, (name, index) => {
      const { report } = hooks[index];
      if (report !== undefined) reports[name] = report();
    });
    const conclusion: Conclusion = {
      error:
        state.progress === "failed" ? describeThrown(state.thrown, backend, readers.inspect) : null,
      completion: hasSucceeded(state) && wantedForms.length > 0 ? forms : null,
      reports,
    };
    copy = conclusion.completion?.copy;
    delete forms.copy;
    result = jsonStringify(setPrototypeOf(conclusion, null));
  };

  const runTask = (task: Task): void => {
    try {
      task();
    } catch (thrown) {
      lifecycle.uncaught("uncaughtException", thrown);
    }
  };

  return {
    start: (planText) => {
      const plan: Plan = jsonParse(planText);
      completion.value = undefined;
      completion.returned = false;
      wantedForms = plan.completion;
      isConcluded = false;
      connection.cutOff(undefined);
      connection.forgetRequests();
      lifecycle.loop?.clear();
      lifecycle.entry = { progress: "pending", thrown: undefined, isSealed: false };
      void evaluate(lifecycle.entry, plan.moduleIds);
    },
    queueTask: () => {
      const { progress } = lifecycle.entry;
      if (isConcluded || progress === "failed" || progress === "exited") return false;
      const task = lifecycle.loop?.nextTask();
      if (task !== undefined) void inJob(() => runTask(task));
      return task !== undefined;
    },
    settle: (id, isFailure, answer) => void inJob(() => connection.settle(id, isFailure, answer)),
    notifyIdle: () =>
      void inJob(() => {
        if (someIn(hooks, ({ onIdle }) => onIdle?.() === true)) result = "settled";
      }),
    failWith: (reason) => {
      if (lifecycle.process === null) lifecycle.fail(reason);
      else void inJob(() => lifecycle.uncaught("unhandledRejection", reason));
    },
    warnOf: (reason) =>
      void inJob(() => {
        if (lifecycle.entry.isSealed) return;
        const { type, message } = describeThrown(reason, backend, readers.inspect);
        const text = `Warning: Unhandled promise rejection: ${type}: ${message}`;
        connection.host.call("print", "warn", "stderr", text);
      }),
    ask: (name, request) =>
      void inJob(() => (result = hooksByName[name]?.answer?.(request) ?? null)),
    conclude: () => void conclude(lifecycle.entry),
    abandon: () => {
      isConcluded = true;
      hooksByName[parts.mode].reset?.();
    },
    progress: () => lifecycle.entry.progress,
    takeCopy: () => {
      const taken = copy;
      copy = undefined;
      return taken;
    },
    takeResult: () => {
      const taken = result;
      result = null;
      return taken;
    },
  };
};
