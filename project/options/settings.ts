import {
  compatFeatures,
  optionalLanguageOf,
  type LanguageOptions,
} from "../../compiler/options.js";
import type { Flag, SettingOf } from "./flag.js";
import { allFlags, compatFlagOf, flags } from "./flags.js";
import { optionNameOf, presets, type PresetName } from "./presets.js";

/** One use of a flag. A list has one for each item, or one without a value if it is empty. */
export interface Assignment {
  readonly flag: Flag;
  readonly value: unknown;
}

/** What one config file or the command line says, in its order. */
export type Layer = readonly Assignment[];

export type Settings = { readonly [Key in keyof typeof flags]: SettingOf<(typeof flags)[Key]> } & {
  /** The flags of the language, as the compiler takes them. */
  readonly language: LanguageOptions;
  /** For what adds up across layers: injected globals and import maps. */
  readonly layers: readonly Layer[];
};

/**
 * What a value means to the flags that share a name; nothing if none takes it.
 * A word that one has as a choice is no path to another: `output = "json"` names no file.
 */
export const assign = (named: readonly Flag[], read: (flag: Flag) => unknown): Assignment[] => {
  const taken = named
    .map((flag) => ({ flag, value: read(flag) }))
    .filter(({ value }) => value !== undefined);
  const chosen = taken.filter(({ flag }) => flag.type.choices);
  return chosen.length > 0 ? chosen : taken;
};

export const valuesOf = (layer: Layer, flag: Flag): unknown[] =>
  layer.filter((assignment) => assignment.flag === flag).map(({ value }) => value);

const settingOf = (layers: readonly Layer[], flag: Flag): unknown => {
  const deciding = layers.findLast((layer) => layer.some((use) => use.flag.name === flag.name));
  const values = valuesOf(deciding ?? [], flag);
  if (flag.list) return values.filter((value) => value !== undefined);
  return values.at(-1) ?? flag.fallback ?? (flag.type.placeholder === null ? false : undefined);
};

/** Within a layer, a feature's own flag counts for more than `--compat-all`. */
const isAllowed = (layers: readonly Layer[], flag: Flag): boolean =>
  layers
    .flatMap((layer) => [...valuesOf(layer, flags.compatAll), ...valuesOf(layer, flag)])
    .at(-1) === true;

const layerOf = (name: PresetName | undefined): Layer => {
  if (name === undefined) return [];
  const preset: Readonly<Record<string, unknown>> = presets[name];
  return allFlags
    .map((flag) => ({ flag, value: preset[optionNameOf(flag.name)] }))
    .filter(({ value }) => value !== undefined);
};

/** A later layer wins, and any layer wins over the preset. */
export const combine = (given: readonly Layer[]): Settings => {
  const layers = [layerOf(settingOf(given, flags.preset) as PresetName | undefined), ...given];
  const values = Object.fromEntries(
    Object.entries(flags).map(([key, flag]) => [key, settingOf(layers, flag)]),
  ) as Omit<Settings, "language" | "layers">;
  const compat = compatFeatures.filter((feature) => isAllowed(layers, compatFlagOf(feature)));
  const usesSystem =
    values.mount.length + values.env.length > 0 || values.writeChanges !== undefined;
  const isDecided = layers.some((layer) => valuesOf(layer, flags.nodeApis).length > 0);
  return {
    ...values,
    nodeApis: isDecided ? values.nodeApis : usesSystem,
    language: {
      sourceType: values.sourceType,
      strictTypes: values.strictTypes,
      compat,
      ...optionalLanguageOf(values),
    },
    layers: given,
  };
};
