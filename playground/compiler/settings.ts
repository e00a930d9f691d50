// What a workspace's preset and flags come to.

import {
  compatFeatures,
  optionalLanguageOf,
  withoutEntryOptions,
  type LanguageOptions,
} from "../../compiler/options.js";
import { presets } from "../../project/options/presets.js";
import {
  defaultStackSize,
  featuresOf,
  type BootSettings,
  type RealmFeatures,
} from "../../runtime/realm/settings.js";
import type { Workspace } from "../messages.js";

type Preset = RealmFeatures &
  Partial<LanguageOptions> & { compatAll?: boolean; compatDefaultExports?: boolean };

const presetOf = ({ preset }: Workspace): Preset => (preset === "" ? {} : presets[preset]);

export const languageOf = (workspace: Workspace, index: number): LanguageOptions => {
  const preset = presetOf(workspace);
  const ofPreset = {
    globals: preset.compatGlobals,
    "default-exports": preset.compatDefaultExports,
  } as Record<string, unknown>;
  const compat = compatFeatures.filter(
    (name) => preset.compatAll || ofPreset[name] || workspace.compat.includes(name),
  );
  const options: LanguageOptions = {
    sourceType: "module",
    strictTypes: false,
    compat,
    ...optionalLanguageOf(preset),
  };
  return index === 0 ? options : withoutEntryOptions(options);
};

export const bootSettingsOf = (workspace: Workspace): BootSettings => ({
  ...featuresOf(presetOf(workspace)),
  compatGlobals: languageOf(workspace, 0).compat.includes("globals"),
  mode: workspace.mode,
  limits: { timeout: 0, maxMemory: 0, maxInstructions: 0, stackSize: defaultStackSize },
});
