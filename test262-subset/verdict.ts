import type { Negative, Test } from "./suite.js";

/** How one run of a test ended, on any engine. */
export interface Ending {
  readonly error: (Negative & { readonly message: string }) | null;
  readonly printed: readonly string[];
}

export type Engine = (test: Test) => Promise<Ending>;

/** What the suite asks of its host. It runs as a script, before the harness. */
export const hostScript = `
(() => {
  const define = (name, value) =>
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  const { log } = console;
  const { apply } = Reflect;
  const { transfer } = ArrayBuffer.prototype;
  const isDetached = Object.getOwnPropertyDescriptor(ArrayBuffer.prototype, "detached").get;
  define("print", (message) => log(\`\${message}\`));
  define("$262", {
    global: globalThis,
    detachArrayBuffer(buffer) {
      if (!apply(isDetached, buffer, [])) apply(transfer, buffer, [0]);
    },
    gc() {
      throw new TypeError("This host cannot collect garbage on request");
    },
  });
})();
`;

/** Why the test failed, or null if it passed. */
export const failureOf = ({ negative, flags }: Test, { error, printed }: Ending): string | null => {
  const outcome = error === null ? "no error" : `${error.type} (${error.phase}): ${error.message}`;
  if (negative !== null) {
    const isExpected = error?.type === negative.type && error.phase === negative.phase;
    return isExpected ? null : `Expected ${negative.type} (${negative.phase}), got ${outcome}`;
  }
  if (error !== null) return outcome;
  if (!flags.includes("async")) return null;
  const failure = printed.find((line) => line.startsWith("Test262:AsyncTestFailure"));
  if (failure !== undefined) return failure;
  return printed.includes("Test262:AsyncTestComplete") ? null : "$DONE was never called";
};
