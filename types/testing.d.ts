// The globals of `goccia test` and `goccia bench`.

declare namespace Goccia {
  type Body = () => unknown;

  interface Declaration {
    (name: string, body?: Body, timeout?: number): void;
    readonly only: Declaration;
    readonly skip: Declaration;
    readonly todo: Declaration;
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

  interface Mock
    extends
      Record<
        `mock${"Return" | "Resolved" | "Rejected"}Value${"" | "Once"}`,
        (value: unknown) => Mock
      >,
      Record<
        `mockImplementation${"" | "Once"}`,
        (implementation: (...values: Data[]) => unknown) => Mock
      >,
      Record<`mock${"Clear" | "Reset" | "Restore"}`, () => Mock> {
    (...values: Data[]): Data;
    readonly mock: {
      readonly calls: Data[][];
      readonly lastCall: Data[] | undefined;
      readonly results: { type: string; value: Data }[];
      readonly contexts: Data[];
      readonly instances: Data[];
    };
    mockName(name: string): Mock;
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
declare function mock(implementation?: (...values: Goccia.Data[]) => unknown): Goccia.Mock;
declare function spyOn<Owner extends object>(owner: Owner, method: keyof Owner): Goccia.Mock;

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
