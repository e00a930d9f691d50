// `assert`, `util` and `url`.

declare namespace Goccia {
  type Failure = string | Error;
  type Comparison =
    `${"e" | "notE"}qual` | `${"d" | "notD"}eep${"" | "Strict"}Equal` | `${"s" | "notS"}trictEqual`;

  interface Assert extends Record<
    Comparison,
    (actual: unknown, expected: unknown, message?: Failure) => void
  > {
    (value: unknown, message?: Failure): asserts value;
    readonly strict: Assert;
    readonly AssertionError: new (
      options: object,
    ) => Error & Untyped<"actual" | "expected" | "operator" | "code">;
    ok(value: unknown, message?: Failure): asserts value;
    fail(message?: Failure): never;
    ifError(value: unknown): void;
    match(text: string, pattern: RegExp, message?: Failure): void;
    doesNotMatch(text: string, pattern: RegExp, message?: Failure): void;
    throws(body: Body, expected?: unknown, message?: Failure): void;
    doesNotThrow(body: Body, message?: Failure): void;
    rejects(body: Body | Promise<unknown>, expected?: unknown, message?: Failure): Promise<void>;
    doesNotReject(body: Body | Promise<unknown>, message?: Failure): Promise<void>;
  }

  interface Util extends Untyped<"callbackify" | "debuglog" | "inherits" | "styleText"> {
    readonly TextDecoder: typeof globalThis.TextDecoder;
    readonly TextEncoder: typeof globalThis.TextEncoder;
    readonly types: Readonly<Record<`is${string}`, (value: unknown) => boolean>>;
    readonly inspect: {
      (value: unknown, options?: { depth?: number | null; [option: string]: unknown }): string;
      readonly custom: symbol;
    };
    deprecate<Fn extends Procedure>(deprecated: Fn, message: string): Fn;
    format(...values: unknown[]): string;
    isArray(value: unknown): value is unknown[];
    isDeepStrictEqual(left: unknown, right: unknown): boolean;
    promisify(withCallback: Procedure): (...values: Data[]) => Promise<Data>;
    stripVTControlCharacters(text: string): string;
  }

  interface Url extends Untyped<"format" | "parse" | "resolve"> {
    readonly URL: typeof globalThis.URL;
    readonly URLSearchParams: typeof globalThis.URLSearchParams;
    fileURLToPath(url: string | globalThis.URL): string;
    pathToFileURL(path: string): globalThis.URL;
  }
}
