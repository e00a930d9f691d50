// https://vitest.dev/api/expect.html#expect-assertions

import type { Workshop } from "./declarations.js";

export const countingMembers = ({ failures, currentTest }: Workshop) => {
  const requireAssertions = (enough: (count: number) => boolean, wanted: string): void => {
    const site = failures.here();
    currentTest()?.checkAtEnd((count) => {
      if (!enough(count)) throw failures.explain(site, `expected ${wanted}, but ${count} ran`);
    });
  };
  return {
    assertions: (wanted: number) =>
      requireAssertions((count) => count === wanted, `${wanted} assertions`),
    hasAssertions: () => requireAssertions((count) => count > 0, "an assertion"),
  };
};
