// The extension behind `goccia test`: it defines the globals, and runs the tests
// once the file has been evaluated.

import type { ExtensionModule } from "../engine/contract.js";
import { append } from "../engine/lists.js";
import { globalObject, hasOwn } from "../engine/primordials.js";
import { defineLazyGlobal } from "../shim/lazy-global.js";
import { createDeclarations, type Workshop } from "./declarations.js";
import { createDisplay } from "./display.js";
import { type TestEvent, type TestingSettings } from "./events.js";
import { createExpect } from "./expect.js";
import { Failures } from "./failures.js";
import { FileRun } from "./file-run.js";
import { createHooks } from "./hooks.js";
import { mock, spyOn } from "./mock.js";
import { mockingModule } from "./modules.js";
import { defineMembers } from "./objects.js";
import { createContext } from "./test-context.js";
import type { createVitest, Vitest } from "./vitest/vitest.realm.js";

export const install: ExtensionModule["install"] = (realm, backend, given) => {
  const settings = given as TestingSettings;
  let unsent: TestEvent[] = [];
  const flush = (): void => {
    // Not waiting for the answer spares a round trip for each test. The run still waits at its end.
    realm.host.request("reportTests", unsent);
    unsent = [];
  };
  const emit = (event: TestEvent): void => {
    append(unsent, event);
    // Such an event starts a clock in the parent.
    if (hasOwn(event, "timeout")) flush();
  };

  const now = (): number => realm.host.operate("elapsedTime");
  const display = createDisplay(realm);
  const failures = new Failures(realm, backend, display);
  const file = new FileRun(settings, failures, emit, now);
  const workshop: Workshop = {
    failures,
    display,
    openSuite: () => file.openSuite(),
    currentTest: () => file.currentTest,
    contextOf: (test) => (test.context ??= createContext(test, vitestHooks, vitestExpect)),
  };

  let loaded: Vitest | undefined;
  const vitest = (): Vitest =>
    (loaded ??= realm.host
      .load<{ createVitest: typeof createVitest }>("vitest")
      .createVitest(realm, workshop));
  const vitestExpect = () => vitest().exports.expect;
  const vitestHooks = createHooks(workshop, true);

  const shared = { ...createDeclarations(workshop), mock, spyOn };
  const own = {
    ...shared,
    ...createHooks(workshop, false),
    expect: createExpect(workshop, vitestExpect),
  };
  const ofVitest = { ...shared, ...vitestHooks, suite: shared.describe };
  const lazyNames = settings.likeVitest
    ? (["vi", "expect", "assert", "expectTypeOf"] as const)
    : (["vi"] as const);
  defineMembers(globalObject, settings.likeVitest ? ofVitest : own);
  for (const name of lazyNames) defineLazyGlobal(name, () => vitest().exports[name]);

  return {
    modules: {
      "goccia:test": () => own,
      vitest: () => ({ ...ofVitest, ...vitest().exports }),
      [mockingModule]: () => vitest().mocking,
    },
    async afterEvaluation() {
      await file.run();
      realm.dropTimers();
      flush();
    },
    onUncaught(thrown) {
      file.currentTest?.failLater(thrown);
      return file.currentTest !== null;
    },
    onIdle: () => file.abandonStep(),
  };
};
