// `expect` and `vi` as Vitest has them, from its own packages. A realm loads this on first use.

import * as chai from "chai";
import type { Realm } from "../../engine/contract.js";
import type { Workshop } from "../declarations.js";
import { createExpect } from "./expect.js";
import { createModuleMocks } from "./module-mocks.js";
import { createVi } from "./vi.js";

/** Types are checked by `goccia check`, so at run time any chain of members and calls will do. */
const anyChain: object = new Proxy(() => {}, {
  get: (_, key) => (key === "then" ? undefined : anyChain),
  apply: () => anyChain,
});

export const createVitest = (realm: Realm, workshop: Workshop) => {
  const mocks = createModuleMocks(realm);
  const { vi, waitFor } = createVi(realm, mocks.members);
  const expect = createExpect(realm, workshop, waitFor);
  const { assert, should } = chai;
  const exports = {
    expect,
    vi,
    vitest: vi,
    chai,
    assert,
    should,
    expectTypeOf: anyChain,
    assertType: () => {},
  };
  return { exports, mocking: mocks.internals };
};

export type Vitest = ReturnType<typeof createVitest>;
