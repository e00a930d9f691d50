import { symbolFor } from "../../engine/primordials.js";

/** Those of Node's `util.inspect` that have the same name. */
export interface InspectOptions {
  readonly depth: number | null;
  readonly breakLength: number;
  /** How many of the innermost levels may share a line. False puts each entry on its own. */
  readonly compact: number | false;
  readonly sorted: boolean;
  readonly maxArrayLength: number | null;
  readonly maxStringLength: number | null;
  /** Whether an error shows its frames. */
  readonly stacks: boolean;
}

export const defaultOptions: InspectOptions = {
  depth: 2,
  breakLength: 80,
  compact: 3,
  sorted: false,
  maxArrayLength: 100,
  maxStringLength: 10_000,
  stacks: true,
};

/** The state of one call of `inspect`. */
export interface Inspection {
  readonly options: InspectOptions;
  readonly ancestors: object[];
  /** Objects that hold themselves, in the order of their numbers. */
  readonly circular: object[];
  /** In spaces. */
  indentation: number;
  /** The level of the object that was opened last. */
  latestLevel: number;
  /** Formats a value that an object at `level - 1` holds. */
  nested(value: unknown, level: number): string;
}

/** How an object looks, apart from its ordinary properties. */
export interface Shape {
  /** Stands alone when there are no entries: `[Function: f]`, or an error's stack. */
  readonly base: string;
  readonly open: string;
  readonly close: string;
  readonly entries: () => string[];
  readonly keys: PropertyKey[];
  readonly isEmpty: boolean;
  /** The items, where they may be set in columns. */
  readonly list: ArrayLike<unknown> | null;
}

/** What the `customInspect` method of an object is given, to show its parts with. */
export type Inspect = (value: unknown, options?: Partial<InspectOptions>) => string;

export const customInspect = symbolFor("nodejs.util.inspect.custom");
