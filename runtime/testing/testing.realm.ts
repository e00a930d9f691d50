// The extension behind `goccia test`: it defines the globals, and runs the tests
// once the file has been evaluated.

import type { ExtensionModule } from "../engine/contract.js";
import { append } from "../engine/lists.js";
import { globalObject, hasOwn, NativeError } from "../engine/primordials.js";
import { createDeclarations, toStep } from "./declarations.js";
import { createDisplay } from "./display.js";
import { type TestEvent, type TestingSettings } from "./events.js";
import { createExpect } from "./expect.js";
import { Failures } from "./failures.js";
import { FileRun } from "./file-run.js";
import { misuse } from "./matchers/verdict.js";
import { mock, spyOn } from "./mock.js";
import { defineMembers, isCallable } from "./objects.js";

export const install: ExtensionModule["install"] = (realm, backend, settings) => {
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
  const failures = new Failures(realm, backend);
  const file = new FileRun(settings as TestingSettings, failures, emit, now);

  defineMembers(globalObject, {
    ...createDeclarations(() => file.openSuite(), failures, display),
    expect: createExpect(failures, display, () => file.currentTest),
    mock,
    spyOn,
    onTestFinished(cleanup: unknown, timeout: unknown): void {
      if (!isCallable(cleanup)) throw misuse("onTestFinished takes a function", cleanup);
      if (file.currentTest === null) throw new NativeError("onTestFinished works only in a test");
      append(file.currentTest.cleanups, toStep(failures, cleanup, timeout));
    },
  });

  return {
    async afterEvaluation() {
      await file.run();
      flush();
    },
    onIdle: () => file.abandonStep(),
  };
};
