// The start of the shim in a bundle: see `compiler/shim/prelude.ts`.

import type { ShimPart } from "../../compiler/shim/parts.js";
import type { ShimSettings } from "./environment.js";
import { createObject } from "../engine/primordials.js";
import { type PartScript, createLibrary } from "./library.js";

export const part = (settings: ShimSettings) => {
  const scripts: Record<string, PartScript> = createObject(null);
  const library = createLibrary(null, settings, (name) => scripts[name]);
  return {
    part: library.part,
    add(description: ShimPart, script: PartScript): void {
      scripts[description.name] = script;
      library.install(description);
    },
  };
};
