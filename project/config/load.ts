import { resolve } from "node:path";
import { displayPath, realPath, statusOf } from "../files/paths.js";
import type { Layer } from "../options/settings.js";
import { UsageError } from "../usage-error.js";
import { interpretConfig, type ConfigFile } from "./config-file.js";
import { configIn, configNames } from "./discover.js";
import { readDocument } from "./document.js";
import { checkBase, checkDiscoveredPath, checkPowers, type Distrust } from "./trust.js";

const mostFiles = 100;

/** A folder stands for the config in it. */
const configAt = (path: string): string | undefined =>
  statusOf(path)?.isFile() ? path : configIn(path);

/** A config and all that it extends, bases first. `distrust` is null for one that the user named. */
const loadChain = (path: string, distrust: Distrust | null): ConfigFile[] => {
  const loaded: ConfigFile[] = [];
  let count = 0;

  const locateBase = (config: ConfigFile, written: string, route: readonly string[]): string => {
    const refuse = (message: string, suggestion?: string): never => {
      throw config.document.errorAt(["extends"], message, suggestion);
    };
    const base = distrust?.readable.isOnOtherShare(written) ? undefined : configAt(written);
    if (distrust !== null) checkBase(config, base ?? written, distrust);
    if (base === undefined)
      return refuse(`Cannot find '${displayPath(written)}', which 'extends' names`);
    if (route.includes(realPath(base))) {
      const circle = [...route, base].map((step) => displayPath(step)).join(" -> ");
      refuse(`Circular 'extends': ${circle}`, "Remove one of these 'extends'");
    }
    if (++count > mostFiles) refuse(`A config can extend at most ${mostFiles} files`);
    return base;
  };

  const load = (file: string, routeHere: readonly string[]): void => {
    const config = interpretConfig(readDocument(file));
    if (distrust !== null) checkPowers(config, distrust);
    const route = [...routeHere, realPath(file)];
    for (const base of config.bases) load(locateBase(config, base, route), route);
    loaded.push(config);
  };

  load(path, []);
  return loaded;
};

export interface LoadedConfig {
  readonly layers: readonly Layer[];
  readonly paths: readonly string[];
}

const summarise = (chain: readonly ConfigFile[]): LoadedConfig => ({
  layers: chain.map(({ layer }) => layer),
  paths: chain.map(({ document }) => document.path),
});

export const loadNamedConfig = (written: string): LoadedConfig => {
  const path = configAt(resolve(written));
  if (path !== undefined) return summarise(loadChain(path, null));
  throw new UsageError(
    statusOf(written)?.isDirectory()
      ? `The folder '${written}' holds none of ${configNames.join(", ")}`
      : `Cannot find the config file '${written}'`,
  );
};

export const loadDiscoveredConfig = (path: string, distrust: Distrust): LoadedConfig => {
  checkDiscoveredPath(path, distrust);
  return summarise(loadChain(path, distrust));
};
