// What may be written at a place in a generated program. Variables have loose kinds, so that
// most operations succeed, and no value can grow without bound.

import type { Random } from "./random.js";

export type Kind =
  | "number"
  | "string"
  | "any"
  | "object"
  | "list"
  | "function"
  | "generator"
  | "async"
  | "async-generator"
  | "class"
  | "enum";

export interface Variable {
  /** An expression, such as a name or a namespace's member. */
  readonly name: string;
  readonly kind: Kind;
  readonly isMutable: boolean;
}

/** What the whole program shares. */
export interface Draft {
  /** Whether it has syntax that plain Node lacks. */
  readonly isExtended: boolean;
  /** Whether it has the forms that need `--compat-all`. */
  readonly isCompat: boolean;
  lastNumber: number;
  /** How many more compound forms it may have. */
  budget: number;
}

/** What the nearest function, or the module, allows. */
export interface Frame {
  readonly canAwait?: boolean;
  readonly canYield?: boolean;
  readonly canReturn?: boolean;
  readonly hasThis?: boolean;
  readonly hasSuper?: boolean;
  readonly hasArguments?: boolean;
}

export interface Context {
  readonly random: Random;
  readonly draft: Draft;
  readonly frame: Frame;
  /** A block has its own copy, and adds what it declares. */
  readonly variables: Variable[];
  readonly privateNames: readonly string[];
  /** The `break` and `continue` statements that are valid here. */
  readonly jumps: readonly string[];
  /** How much deeper expressions, and statements, may nest. */
  readonly expressionRoom: number;
  readonly statementRoom: number;
}

export const keys = ["a", "b", "c"];

export const nextNumber = ({ draft }: Context): number => ++draft.lastNumber;

export const freshName = (context: Context, stem: string): string => stem + nextNumber(context);

export const declare = (context: Context, kind: Kind, isMutable = false, name?: string): string => {
  const variable = { name: name ?? freshName(context, kind.replace("-g", "G")), kind, isMutable };
  context.variables.push(variable);
  return variable.name;
};

/** A variable of this kind, more likely a recent one. */
export const find = (context: Context, kind: Kind, mustBeMutable = false): string | null => {
  const found = context.variables.filter(
    (variable) => variable.kind === kind && (variable.isMutable || !mustBeMutable),
  );
  if (found.length === 0) return null;
  return found[Math.floor(Math.sqrt(context.random.next()) * found.length)].name;
};

/** The context of an expression's operands, or null if it may have none. */
export const operandsOf = (context: Context): Context | null => {
  if (context.expressionRoom <= 0 || context.draft.budget <= 0) return null;
  context.draft.budget--;
  return { ...context, expressionRoom: context.expressionRoom - context.random.between(1, 2) };
};

export const inScope = (context: Context, changes: Partial<Context> = {}): Context => ({
  ...context,
  variables: [...context.variables],
  ...changes,
});

export const inFrame = (context: Context, frame: Frame): Context =>
  inScope(context, { frame, jumps: [] });

export const braces = (lines: readonly string[]): string =>
  lines.length === 0 ? "{}" : `{\n  ${lines.join("\n").replaceAll("\n", "\n  ")}\n}`;
