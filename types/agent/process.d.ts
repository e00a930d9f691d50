// `process`.

declare namespace Goccia {
  interface Output {
    write(data: string | Uint8Array, done?: () => void): boolean;
  }

  interface Process extends Untyped<
    "emitWarning" | "memoryUsage" | "stdin" | "on" | "once" | "off"
  > {
    /** Only what the `env` option gives. */
    readonly env: Record<string, string | undefined>;
    readonly argv: string[];
    readonly stdout: Output;
    readonly stderr: Output;
    readonly arch: string;
    readonly platform: string;
    readonly pid: number;
    readonly version: string;
    readonly versions: Readonly<Record<string, string>>;
    readonly hrtime: { (since?: [number, number]): [number, number]; bigint(): bigint };
    exitCode: number | undefined;
    cwd(): string;
    chdir(folder: string): void;
    exit(code?: number): never;
    nextTick<Values extends unknown[]>(
      callback: (...values: Values) => void,
      ...values: Values
    ): void;
    uptime(): number;
  }
}
