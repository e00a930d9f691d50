import type { FileReport } from "../../../toolchain/lint/linter.js";

/** What `formats/<name>.ts` exports as `format`. It gives the report piece by piece. */
export type Format = (reports: readonly FileReport[]) => Iterable<string>;
