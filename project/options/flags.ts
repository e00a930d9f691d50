// The one table of flags. The command line, help, config files and their JSON Schema all read it.

import type { CompatFeature } from "../../compiler/options.js";
import type { Flag } from "./flag.js";
import { accessFlags } from "./tables/access.js";
import { commandFlags } from "./tables/commands.js";
import { engineFlags } from "./tables/engine.js";
import { compatFlags, languageFlags } from "./tables/language.js";

export const flags = { ...commandFlags, ...engineFlags, ...accessFlags, ...languageFlags } as const;

export const allFlags: readonly Flag[] = [...Object.values(flags), ...Object.values(compatFlags)];

export const compatFlagOf = (feature: CompatFeature): Flag => compatFlags[feature];

export const namesOf = ({ name, otherName }: Flag): string[] =>
  otherName === undefined ? [name] : [name, otherName];

/** Those that a key of a config stands for. */
export const flagsNamed = (name: string): Flag[] =>
  allFlags.filter((flag) => !flag.notInConfig && namesOf(flag).includes(name));
