// From the flags of a build to the options of the bundler.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BundleOptions } from "../../compiler/emit/bundle/bundle.js";
import type { Definition, Definitions } from "../../compiler/emit/fold/defines.js";
import type { ValuesModule } from "../../compiler/modules/host.js";
import { distributionFolder } from "../../project/installation/paths.js";
import type { Settings } from "../../project/options/settings.js";
import type { Pair } from "../../project/options/value-types.js";
import { platformGlobals } from "../../project/platform.js";
import { UsageError } from "../../project/usage-error.js";

export const readRuntime = (path: string): string =>
  readFileSync(join(distributionFolder, path), "utf8");

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex");

const globalsOf = async (settings: Settings): Promise<ValuesModule | undefined> => {
  if (settings.global.length === 0 && settings.globals.length === 0) return undefined;
  const { injectedGlobals } = await import("../../project/injected-globals.js");
  const { encode } = await import("../../runtime/shim/wire/encode.js");
  const globals = injectedGlobals(settings);
  const values = encode(Object.values(globals));
  return { kind: "values", fileName: "", exportNames: Object.keys(globals), values };
};

const dottedName = /^[A-Za-z$_][\w$]*(?:\.[A-Za-z$_][\w$]*)*$/;

/** A shell takes one pair of quotes away, and a bare word would then be read as a global. */
const definitionOf = ({ name, value }: Pair, globals: ReadonlySet<string>): Definition => {
  if (!dottedName.test(name))
    throw new UsageError(`--define has '${name}', which is no name of a global or of its member`);
  try {
    return { value: JSON.parse(value) };
  } catch {
    const path = value.split(".");
    if (value === "undefined") return { value: undefined };
    if (dottedName.test(value) && (path.length > 1 || value === "globalThis" || globals.has(value)))
      return { path };
    if (name.startsWith("process.env.") && !/^["'[{]/.test(value)) return { value };
    throw new UsageError(
      `--define has '${value}' for ${name}, which is neither JSON nor a global`,
      `For a text, write --define='${name}="${value}"'`,
    );
  }
};

/** Packages for browsers read the mode without asking whether there is a `process`. */
const definitionsOf = (
  { define, platform, minify }: Settings,
  globals: ReadonlySet<string>,
): Definitions => ({
  ...(platform &&
    platform !== "node" && {
      "process.env.NODE_ENV": { value: minify ? "production" : "development" },
    }),
  ...Object.fromEntries(define.map((pair) => [pair.name, definitionOf(pair, globals)])),
});

export const bundleOptionsOf = async (
  settings: Settings,
): Promise<Omit<BundleOptions, "host" | "pathOf" | "labelOf">> => {
  const { platform: name } = settings;
  const hostGlobals = new Set(platformGlobals(name));
  return {
    readRuntime,
    platform: name && { name, hasGlobal: (global) => hostGlobals.has(global) },
    definitions: definitionsOf(settings, hostGlobals),
    globals: await globalsOf(settings),
    allowedHosts: settings.allowedHosts,
    functionConstructor: settings.unsafeFunctionConstructor,
    minify: settings.minify,
  };
};
