import type { CommandName } from "./commands.js";
import type { ValueType } from "./value-types.js";

/** What a flag can do that a config found in someone else's folder must not do freely. */
export type Power = "reads" | "writes" | "grants";

/** One row of the table of flags. */
export interface Flag<Value = unknown> {
  /** Without dashes. Rows of different commands may share one. */
  readonly name: string;
  readonly short?: string;
  readonly otherName?: string;
  readonly type: ValueType<Value>;
  /** May be repeated, and is an array in a config. */
  readonly list?: true;
  readonly notInConfig?: true;
  readonly fallback?: Value;
  readonly power?: Power;
  readonly commands: readonly CommandName[];
  /** The heading under which help lists it. */
  readonly group?: string;
  readonly description: string;
}

/** What a flag's setting holds once every source has had its say. */
export type SettingOf<Row> = Row extends { readonly type: ValueType<infer Value> }
  ? Row extends { readonly list: true }
    ? readonly Value[]
    : Row extends { readonly fallback: unknown }
      ? Value
      : [Value] extends [boolean]
        ? boolean
        : Value | undefined
  : never;
