// The globals of `goccia test` and `goccia bench`.

declare namespace Goccia {
  type Body = () => unknown;

  interface Declaration {
    (name: string, body?: Body, timeout?: number): void;
    readonly only: Declaration;
    readonly skip: Declaration;
    readonly todo: Declaration;
    readonly fails: Declaration;
    readonly concurrent: Declaration;
    skipIf(condition: unknown): Declaration;
    runIf(condition: unknown): Declaration;
    each<Row>(
      table: readonly Row[],
    ): (
      name: string,
      body: (...values: Row extends readonly unknown[] ? Row : [Row]) => unknown,
    ) => void;
  }

  interface Matchers<Result>
    extends
      Record<
        | `toBe${"Null" | "NaN" | "Undefined" | "Defined" | "Truthy" | "Falsy"}`
        | `toHave${"BeenCalled" | "BeenCalledOnce" | "Returned"}`,
        () => Result
      >,
      Record<
        | `to${"Be" | "Equal" | "StrictEqual" | "MatchObject" | "Contain" | "ContainEqual" | "BeInstanceOf"}`
        | `toHave${"" | "Last"}ReturnedWith`,
        (expected: unknown) => Result
      >,
      Record<
        | `toBe${"Greater" | "Less"}Than${"" | "OrEqual"}`
        | `toHave${"Length" | "BeenCalledTimes" | "ReturnedTimes"}`,
        (expected: number | bigint) => Result
      >,
      Record<`toHaveBeen${"" | "Last"}CalledWith`, (...values: unknown[]) => Result>,
      Record<
        "toHaveBeenNthCalledWith" | "toHaveNthReturnedWith",
        (number: number, ...values: unknown[]) => Result
      >,
      Record<"toThrow" | "toThrowError", (expected?: unknown) => Result> {
    readonly not: Matchers<Result>;
    toMatchSnapshot(properties?: object | string, hint?: string): Result;
    toMatchInlineSnapshot(properties?: object | string, snapshot?: string): Result;
    toBeCloseTo(expected: number, digits?: number): Result;
    toBeTypeOf(type: string): Result;
    toHaveProperty(path: string | PropertyKey[], value?: unknown): Result;
    toMatch(expected: string | RegExp): Result;
    toSatisfy(predicate: (value: Data) => unknown): Result;
  }

  interface Expect {
    (
      value: unknown,
      message?: string,
    ): Matchers<void> & Record<"resolves" | "rejects", Matchers<Promise<void>>>;
    assertions(count: number): void;
    hasAssertions(): void;
    anything(): Data;
    any(constructor: unknown): Data;
    arrayContaining(items: readonly unknown[]): Data;
    objectContaining(properties: object): Data;
    stringContaining(text: string): Data;
    stringMatching(pattern: string | RegExp): Data;
    closeTo(expected: number, digits?: number): Data;
  }

  type Procedure = (...values: Data[]) => Data;

  interface Mock<Fn extends Procedure = Procedure> {
    (...values: Parameters<Fn>): ReturnType<Fn>;
    readonly mock: {
      readonly calls: Parameters<Fn>[];
      readonly lastCall: Parameters<Fn> | undefined;
      readonly results: { type: string; value: Data }[];
      readonly contexts: Data[];
      readonly instances: Data[];
    };
    mockImplementation(implementation: (...values: Parameters<Fn>) => ReturnType<Fn>): this;
    mockImplementationOnce(implementation: (...values: Parameters<Fn>) => ReturnType<Fn>): this;
    mockReturnValue(value: ReturnType<Fn>): this;
    mockReturnValueOnce(value: ReturnType<Fn>): this;
    mockResolvedValue(value: Awaited<ReturnType<Fn>>): this;
    mockResolvedValueOnce(value: Awaited<ReturnType<Fn>>): this;
    mockRejectedValue(reason: unknown): this;
    mockRejectedValueOnce(reason: unknown): this;
    mockClear(): this;
    mockReset(): this;
    mockRestore(): this;
    mockName(name: string): this;
    getMockName(): string;
  }
}

declare var describe: Goccia.Declaration;
declare var test: Goccia.Declaration;
declare var it: Goccia.Declaration;
declare var expect: Goccia.Expect;
declare function beforeAll(body: Goccia.Body): void;
declare function beforeEach(body: Goccia.Body): void;
declare function afterEach(body: Goccia.Body): void;
declare function afterAll(body: Goccia.Body): void;
declare function onTestFinished(body: Goccia.Body): void;
/** Without a type argument, a mock takes and gives anything, whatever it does at first. */
declare function mock(implementation?: Goccia.Procedure): Goccia.Mock;
declare function mock<Fn extends Goccia.Procedure>(implementation?: Fn): Goccia.Mock<Fn>;
/** For its types, install Vitest and import it from "vitest". */
declare var vi: Goccia.Data;
declare function spyOn<Owner extends object>(
  owner: Owner,
  key: keyof Owner,
  access?: "get" | "set",
): Goccia.Mock;

declare function suite(name: string, body: () => void): void;
declare function bench<State>(
  name: string,
  task:
    | Goccia.Body
    | {
        setup?(): State;
        run(state: Awaited<State>): unknown;
        teardown?(state: Awaited<State>): unknown;
      },
): void;
declare function runBenchmarks(): Goccia.Data;
