import { createRequire } from "node:module";
import type typescript from "typescript";

const require = createRequire(import.meta.url);

export type TypeScript = typeof typescript;

/** The copy that comes with Goccia, for what must work without the project's, or without an API. */
export const shippedTypeScript = (): TypeScript => require("../../typescript/typescript.cjs");
