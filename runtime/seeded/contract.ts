// What `runScript` asks of its host. Plain JSON.

/** By absolute path: the bytes in base64. A path that ends in `/` is a folder. */
export type EncodedFiles = Record<string, string>;

export const diffFormats = ["json", "unified"] as const;
export type DiffFormat = (typeof diffFormats)[number];

export interface ScriptRequest {
  readonly path: string;
  readonly files: EncodedFiles;
  readonly diffFormat: DiffFormat | null;
}

export type FailureKind = "none" | "script-error" | "resource-limit" | "timeout" | "host-error";

export interface ScriptAnswer {
  readonly failureKind: FailureKind;
  readonly stdout: string;
  readonly stderr: string;
  readonly error: string | null;
  /** The completion value, as JSON. */
  readonly result: string | null;
  readonly diff: string | null;
  /** Null for what was removed. */
  readonly changes: Record<string, string | null>;
}

export const runnerModule = { name: "goccia", exports: ["$", "runScript"] } as const;
