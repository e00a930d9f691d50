// What the parts that run inside a realm know of each other. A program may patch
// any built-in, so all of them work with intrinsics that were captured first.

import type { HostServices, Operations, Services } from "../realm/services.js";
import type { InspectOptions } from "../shim/inspect/options.js";

export interface OpenRequest<Answer> {
  readonly answer: Promise<Answer>;
  /** `answer` then never settles. */
  cancel(): void;
}

/** The realm's only way out. Nothing but primitives crosses it. */
export interface Host {
  /**
   * Asks a named service and waits. What the service throws arrives as the
   * realm's own error, of the same `name` and `message`.
   */
  call<Name extends keyof Services>(
    service: Name,
    ...parameters: Parameters<Services[Name]>
  ): ReturnType<Services[Name]>;
  /** Asks without waiting. The run goes on until the host has answered, or it is cancelled. */
  request<Name extends keyof HostServices>(
    service: Name,
    ...parameters: Parameters<HostServices[Name]>
  ): OpenRequest<ReturnType<HostServices[Name]>>;
  /** Runs script text that the engine wrote, in this realm, and gives its value. */
  evaluate(script: string, fileName: string): unknown;
  /** The exports of a `<name>.realm.ts` file, evaluated on first use. */
  load<Exports>(name: string): Exports;
  /** Asks the child for what a realm cannot do itself. No code of the program runs. */
  operate<Name extends keyof Operations>(
    operation: Name,
    ...value: Parameters<Operations[Name]>
  ): ReturnType<Operations[Name]>;
  /**
   * Reports the steps taken since the last call, and gives the number to take
   * before the next. It enforces the limits: over the memory limit it throws a
   * RangeError, and past the deadline or the instruction limit it ends the run.
   */
  checkpoint(steps: number): number;
}

/** What a backend is given when it starts. */
export interface Realm {
  readonly host: Host;
  /** The most frames that a program may have. */
  readonly stackSize: number;
  /** The value of a `RuntimeHelper` node. */
  helper(name: string): unknown;
  /** So that none of them keeps the run open. */
  dropTimers(): void;
  /** As `import()` in the entry. */
  importModule(specifier: string): Promise<object>;
  /** A value as `console.log` shows it within an array: a string has its quotes. */
  inspect(value: unknown, options?: Partial<InspectOptions>): string;
}

/** A module's view of the linker. */
export interface ModuleContext {
  readonly id: string;
  readonly fileName: string;
  importMeta(): object;
  dynamicImport(specifier: unknown, options: unknown): Promise<unknown>;
}

/** A module with its hoisted declarations made, and nothing evaluated yet. */
export interface ModuleInstance<Cell> {
  /** The storage of an exported variable. */
  cellOf(localName: string): Cell;
  bindImport(localName: string, cell: Cell): void;
  /** Runs the body. A module with top-level `await` gives a promise; another throws. */
  evaluate(): Promise<void> | undefined;
}

/** A place in a program's original source. */
export interface StackFrame {
  readonly functionName: string | null;
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
}

/** A variable that the linker itself assigns to. It starts as `undefined`. */
export interface VariableCell<Cell> {
  readonly cell: Cell;
  assign(value: unknown): void;
}

/** One of the three ways to run a module. `Cell` is how it stores a shared variable. */
export interface Backend<Cell = unknown> {
  /** `payload` is what the backend's compiling half made of the checked module. */
  instantiate(payload: string, context: ModuleContext): ModuleInstance<Cell>;
  constantCell(value: unknown): Cell;
  variableCell(): VariableCell<Cell>;
  /** Throws a ReferenceError while the variable is in its dead zone. */
  readCell(cell: Cell, name: string): unknown;
  /** Where a value was made if it is an error, else where it was last thrown. Innermost first. */
  framesOf(thrown: unknown): readonly StackFrame[];
  /** Where the program is now. Innermost first. */
  currentFrames(): readonly StackFrame[];
  /** For `Function.prototype.toString`; undefined for a function that is not the program's. */
  sourceTextOf(callable: object): string | undefined;
  /** Forgets its frames, after a session's entry was stopped without unwinding. */
  reset?(): void;
  /** Whatever the backend measured, as JSON, once the run is over. */
  report?(): string;
}

/** What `<mode>.realm.ts` exports. `settings` is the job's `backendSettings`. */
export interface BackendModule {
  createBackend(realm: Realm, settings: unknown): Backend;
}

/** What a tool that lives in the realm exports: the test runner, say. */
export interface ExtensionModule {
  /** Runs before the program. */
  install(realm: Realm, backend: Backend, settings: unknown): Extension;
}

export interface Extension {
  /** Values for `RuntimeHelper` nodes that only this extension's transform makes. */
  readonly helpers?: Readonly<Record<string, unknown>>;
  /**
   * Called when `afterEvaluation` is pending and nothing is left that could
   * settle it. True if the extension settled something itself.
   */
  onIdle?(): boolean;
  /** The exports of each module that it supplies, by the module's name. */
  readonly modules?: Readonly<Record<string, () => object>>;
  /** Hears of what a timer or a listener threw. True if it takes that over, and the run goes on. */
  onUncaught?(thrown: unknown): boolean;
  /** Answers `Session.ask`. */
  answer?(request: string): string;
  /** Runs before any of the program. */
  beforeEvaluation?(): Promise<void>;
  /** Runs after the entry has been evaluated without an error. */
  afterEvaluation?(): Promise<void>;
  /** What the extension found, as JSON, however the program ended. */
  report?(): string;
}
