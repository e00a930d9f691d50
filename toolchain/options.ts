// The options of the public functions: each flag of the command, under its name in camel case.

import type { CompatFeature } from "../compiler/options.js";
import type { Flag } from "../project/options/flag.js";
import type { flags } from "../project/options/flags.js";
import type { Pair, ValueType } from "../project/options/value-types.js";

/** These say how a command waits or prints, and a function does neither. */
export const commandLineOnly = ["watch", "format", "analyze"] as const;

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest>>}`
  : Name;

type Row = (typeof flags)[keyof typeof flags];

type NamesOf<Taken extends Flag, Command> = Command extends Taken["commands"][number]
  ? Exclude<
      Taken["name"] | (Taken extends { otherName: infer Other extends string } ? Other : never),
      (typeof commandLineOnly)[number]
    >
  : never;

type ValueOf<Taken extends Flag> =
  Taken["type"] extends ValueType<infer Value>
    ? [Value] extends [Pair]
      ? readonly string[] | Readonly<Record<string, string>>
      : Taken extends { list: true }
        ? readonly Value[]
        : Value
    : never;

type FlagOptions<Command> = {
  readonly [Taken in Row as CamelCase<NamesOf<Taken, Command>>]?: ValueOf<Taken> | undefined;
} & {
  readonly [Feature in CompatFeature as CamelCase<`compat-${Feature}`>]?: boolean | undefined;
} & {
  /** A config file or its folder, for every file; or false, to ignore config files. */
  readonly config?: string | false | undefined;
};

/** Those that say how a source is read. */
export type SourceOptions = Pick<
  FlagOptions<"build">,
  | Extract<keyof FlagOptions<"build">, `compat${string}`>
  | "preset"
  | "strictTypes"
  | "typescriptEnums"
  | "alias"
  | "importMap"
  | "allowRead"
  | "config"
>;

export type BuildOptions = FlagOptions<"build"> & {
  /** Source files, or folders of them. */
  readonly entries: readonly string[];
};

export type LintOptions = FlagOptions<"lint"> & {
  /** Source files, or folders of them. By default, the current folder. */
  readonly files?: readonly string[] | undefined;
};
