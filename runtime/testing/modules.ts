// The modules that a realm's tools supply. The host reads this too, since it links a program first.

const declarations =
  "describe test it beforeAll afterAll beforeEach afterEach onTestFinished onTestFailed expect mock spyOn";

export const toolModules = {
  "goccia:test": { command: "test", exports: declarations },
  vitest: {
    command: "test",
    exports: `${declarations} suite vi vitest assert chai should expectTypeOf assertType`,
  },
  "goccia:microbench": { command: "bench", exports: "bench group run summary boxplot" },
} as const;

export type ToolModuleName = keyof typeof toolModules;

/** Before a module's name, it is all that the module's delivery holds. No encoded value starts so. */
export const toolModulePrefix = "goccia:";

/** What the stand-ins of mocked modules import. */
export const mockingModule = "goccia:mocking";

/** Before a specifier, it names the module that a mock stands for. */
export const actualPrefix = "actual:";
