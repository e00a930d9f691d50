// What the code generator hands to the machine. Plain JSON.

export type Register = number;

/** Always holds `undefined`. */
export const undefinedRegister: Register = 0;
export const thisRegister: Register = 1;
/** The parameters follow, then the rest parameter, then `arguments`. */
export const firstParameter: Register = 2;

/** The most arguments that a `Call` takes. */
export const inlineArguments = 3;

export type Constant = string | number | boolean | null | readonly Constant[];

export const functionKinds = [
  "module",
  "arrow",
  "method",
  "function",
  "base-constructor",
  "derived-constructor",
] as const;

export type FunctionKind = (typeof functionKinds)[number];

/** The errors that `Fail` throws. */
export const failures = ["constant-assignment", "super-deletion", "no-throw-method"] as const;

export type Failure = (typeof failures)[number];

export const noHandler = -1;

/** What it takes to make a function, short of calling it. */
export interface FunctionHead {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  /** The value of its `length` property. */
  readonly length: number;
  /** Without the rest parameter. */
  readonly parameterCount: number;
  readonly hasRest: boolean;
  readonly usesArguments: boolean;
  readonly registerCount: number;
  /** Where each capture comes from: a register of the enclosing function, or `~` its capture. */
  readonly captures: readonly number[];
  /** The span of its source text. */
  readonly start: number;
  readonly end: number;
}

export interface FunctionBody {
  readonly code: readonly number[];
  /** For each instruction, the offset in the source at which it fails. */
  readonly positions: readonly number[];
  /** Pairs of instruction indexes: from the first on, errors go to the second, or `noHandler`. */
  readonly handlers: readonly number[];
}

export type CompiledFunction = FunctionHead & FunctionBody;

export interface ModuleVariable {
  readonly name: string;
  /** Whether it is in the module's own scope, where the linker looks for names. */
  readonly isTopLevel: boolean;
  /** What it holds before the module runs: a function by index, `undefined`, or nothing yet. */
  readonly initial: number | "undefined" | "uninitialised";
}

export interface Bytecode {
  readonly text: string;
  readonly lineStarts: readonly number[];
  readonly constants: readonly Constant[];
  readonly variables: readonly ModuleVariable[];
  /** The module's body is the last. */
  readonly functions: readonly CompiledFunction[];
}
