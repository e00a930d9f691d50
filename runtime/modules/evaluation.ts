// The order in which modules run, and what their failures do to the others.
// https://tc39.es/ecma262/#sec-moduleevaluation

import { append, forEachIn } from "../engine/lists.js";
import { arraySort } from "../engine/primordials.js";
import { awaitable, createCapability, whenSettled, type Capability } from "../engine/promises.js";

/** https://tc39.es/ecma262/#sec-cyclic-module-records */
export class CyclicModule {
  /** Filled in by whoever links the graph. */
  dependencies: readonly CyclicModule[] = [];
  readonly hasTopLevelAwait: boolean;
  /** Runs the body. With top-level `await` it gives a promise; without, it throws. */
  readonly execute: () => unknown;

  status: "linked" | "evaluating" | "evaluating-async" | "evaluated" = "linked";
  failure: { readonly error: unknown } | null = null;
  ancestorIndex = 0;
  cycleRoot: CyclicModule = this;
  /** Its turn among the modules that wait, or null if it does not wait or no longer does. */
  asyncOrder: number | null = null;
  pendingDependencies = 0;
  readonly asyncParents: CyclicModule[] = [];
  capability: Capability<void> | null = null;

  constructor(hasTopLevelAwait: boolean, execute: () => unknown) {
    this.hasTopLevelAwait = hasTopLevelAwait;
    this.execute = execute;
  }
}

/** Evaluates the modules of one realm or one bundle. */
export class ModuleEvaluator {
  #asyncCount = 0;

  /** Runs at once whatever need not wait. */
  evaluate(entry: CyclicModule): Promise<void> {
    const module = entry.cycleRoot;
    if (module.capability !== null) return module.capability.promise;
    const capability = createCapability<void>();
    module.capability = capability;
    const stack: CyclicModule[] = [];
    try {
      this.#visit(module, stack, 0);
      if (module.status === "evaluated") capability.resolve();
    } catch (error) {
      forEachIn(stack, (member) => {
        member.status = "evaluated";
        member.failure = { error };
      });
      capability.reject(error);
    }
    return capability.promise;
  }

  /** https://tc39.es/ecma262/#sec-innermoduleevaluation */
  #visit(module: CyclicModule, stack: CyclicModule[], firstIndex: number): number {
    if (module.failure !== null) throw module.failure.error;
    if (module.status !== "linked") return firstIndex;
    module.status = "evaluating";
    module.ancestorIndex = firstIndex;
    append(stack, module);

    let nextIndex = firstIndex + 1;
    for (let position = 0; position < module.dependencies.length; position++) {
      let required = module.dependencies[position];
      nextIndex = this.#visit(required, stack, nextIndex);
      if (required.status !== "evaluating") {
        required = required.cycleRoot;
        if (required.failure !== null) throw required.failure.error;
      } else if (required.ancestorIndex < module.ancestorIndex) {
        module.ancestorIndex = required.ancestorIndex;
      }
      if (required.asyncOrder !== null) {
        module.pendingDependencies++;
        append(required.asyncParents, module);
      }
    }

    if (module.pendingDependencies > 0 || module.hasTopLevelAwait) {
      module.asyncOrder = this.#asyncCount++;
      if (module.pendingDependencies === 0) executeAsync(module);
    } else {
      module.execute();
    }
    if (module.ancestorIndex === firstIndex) closeCycle(module, stack);
    return nextIndex;
  }
}

const closeCycle = (root: CyclicModule, stack: CyclicModule[]): void => {
  for (let member = null; member !== root; stack.length--) {
    member = stack[stack.length - 1];
    member.status = member.asyncOrder === null ? "evaluated" : "evaluating-async";
    member.cycleRoot = root;
  }
};

/** https://tc39.es/ecma262/#sec-execute-async-module */
const executeAsync = (module: CyclicModule): void =>
  void whenSettled(
    awaitable(module.execute() as Promise<void>),
    () => onFulfilled(module),
    (error) => onRejected(module, error),
  );

const finish = (module: CyclicModule): void => {
  module.asyncOrder = null;
  module.status = "evaluated";
  module.capability?.resolve();
};

/** https://tc39.es/ecma262/#sec-gather-available-ancestors */
const gatherAvailable = (module: CyclicModule, available: CyclicModule[]): void =>
  forEachIn(module.asyncParents, (parent) => {
    if (parent.failure !== null || parent.cycleRoot.failure !== null) return;
    if (--parent.pendingDependencies > 0) return;
    append(available, parent);
    if (!parent.hasTopLevelAwait) gatherAvailable(parent, available);
  });

/** https://tc39.es/ecma262/#sec-async-module-execution-fulfilled */
const onFulfilled = (module: CyclicModule): void => {
  if (module.status === "evaluated") return;
  finish(module);
  const available: CyclicModule[] = [];
  gatherAvailable(module, available);
  arraySort(available, (left, right) => left.asyncOrder! - right.asyncOrder!);
  forEachIn(available, (next) => {
    if (next.status === "evaluated") return;
    if (next.hasTopLevelAwait) return executeAsync(next);
    try {
      next.execute();
    } catch (error) {
      return onRejected(next, error);
    }
    finish(next);
  });
};

/** https://tc39.es/ecma262/#sec-async-module-execution-rejected */
const onRejected = (module: CyclicModule, error: unknown): void => {
  if (module.status === "evaluated") return;
  module.failure = { error };
  module.status = "evaluated";
  module.asyncOrder = null;
  module.capability?.reject(error);
  forEachIn(module.asyncParents, (parent) => onRejected(parent, error));
};
