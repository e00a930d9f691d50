import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { LanguageOptions } from "../compiler/options.js";
import { createFileHost, type FileHost, type FileHostSettings } from "./modules/file-host.js";
import type { ImportMap } from "./modules/import-map.js";
import type { GrantedPackages } from "./modules/packages/granted.js";
import { NearestTsconfig } from "./modules/nearest-tsconfig.js";
import { isWithin, realPath, statusOf } from "./files/paths.js";
import { ReadableFolders } from "./files/readable-folders.js";
import { nearestConfig, rivalConfigs } from "./config/discover.js";
import type { LoadedConfig } from "./config/load.js";
import type { CommandName } from "./options/commands.js";
import { flags } from "./options/flags.js";
import { combine, valuesOf, type Layer, type Settings } from "./options/settings.js";

export interface CommandLine {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly assignments: Layer;
  /** The path that `--config` names, or false for `--no-config`. */
  readonly config: string | false | undefined;
}

// Most runs have no config and no import map, and should not pay for their readers.
const require = createRequire(import.meta.url);
const configLoader = (): typeof import("./config/load.js") => require("./config/load.js");
const importMaps = (): typeof import("./config/import-maps.js") =>
  require("./config/import-maps.js");
const virtualPart = (): typeof import("./virtual-modules.js") => require("./virtual-modules.js");
const packagePart = (): typeof import("./modules/packages/index.js") =>
  require("./modules/packages/index.js");

const remembered = <Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value => {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as Value;
};

/** The original engine reads an entry as a script, yet lets it import and await, as only a module may here. */
const mayBeModule = (id: string, text: string): boolean =>
  /\.m[jt]s$/.test(id) || /\b(?:import|export|await)\b/.test(text);

const noConfig: LoadedConfig = { layers: [], paths: [] };

/** The command line and the config files around it: what holds for each file. */
export class Project {
  readonly #line: CommandLine;
  /** What `--config` or `--no-config` puts in the place of discovery. */
  readonly #chosen: LoadedConfig | null;
  /** The settings that the user has vouched for. */
  readonly #trusted: Settings;
  readonly #namedFolders: readonly string[];
  readonly #readable = new Map<string, ReadableFolders>();
  readonly #nearest = new Map<string, string | undefined>();
  readonly #settings = new Map<string, Settings>();
  readonly #importMaps = new Map<string, ImportMap>();
  readonly #tsconfigs = new Map<string, NearestTsconfig>();
  readonly #granted = new Map<string, GrantedPackages>();
  readonly #configPaths = new Set<string>();

  constructor(line: CommandLine) {
    const { assignments, operands } = line;
    // Its entry is no file of the host's, so no config is near it.
    const isSeeded = line.command === "sandbox";
    const config = line.config ?? (isSeeded ? false : undefined);
    const defaults = isSeeded ? [[{ flag: flags.preset, value: "original" }]] : [];
    this.#line = line;
    this.#chosen =
      config === undefined
        ? null
        : config === false
          ? noConfig
          : configLoader().loadNamedConfig(config);
    this.#trusted = combine([
      ...defaults,
      ...this.#layersOf(this.#chosen ?? noConfig),
      assignments,
    ]);
    this.#namedFolders = operands.filter((path) => statusOf(path)?.isDirectory()).map(realPath);
  }

  /** For the command as a whole: the settings of its first operand, or of the current folder. */
  get settings(): Settings {
    const [first = "-"] = this.#line.operands;
    return this.settingsFor(statusOf(first)?.isDirectory() ? resolve(first, "-") : first);
  }

  /** Those of the command line and of `--config`, without any config that was only found. */
  get trustedSettings(): Settings {
    return this.#trusted;
  }

  /** For a watcher: the config files read so far, and where a new one would take their place. */
  get configPaths(): string[] {
    const rivals = [...this.#nearest].flatMap(([folder, path]) =>
      rivalConfigs(realPath(folder), path),
    );
    return [...new Set([...this.#configPaths, ...rivals])];
  }

  /** A project that reads the config files anew. */
  reloaded(operands = this.#line.operands): Project {
    return new Project({ ...this.#line, operands });
  }

  /** The command line over the config nearest to `file`, when it is reached from `entry`. */
  settingsFor(file: string, entry: string = file): Settings {
    const path = this.#configFor(file);
    if (path === undefined) return this.#trusted;
    return remembered(this.#settings, `${path}\0${dirname(entry)}`, () => {
      const commandLine = this.#line.assignments;
      const config = configLoader().loadDiscoveredConfig(path, {
        readable: this.readableFor(entry),
        commandLine,
      });
      return combine([...this.#layersOf(config), commandLine]);
    });
  }

  /** A folder that the command line names counts as the folder of each entry in it. */
  readableFor(entry: string): ReadableFolders {
    const folder = dirname(realPath(entry));
    return remembered(this.#readable, folder, () => {
      const named = this.#namedFolders.filter((candidate) => isWithin(candidate, folder));
      return new ReadableFolders([process.cwd(), folder, ...named, ...this.#trusted.allowRead]);
    });
  }

  /** What a file's text means as an entry. */
  languageOf(id: string, text: string): LanguageOptions {
    const tsconfigs = remembered(
      this.#tsconfigs,
      dirname(id),
      () => new NearestTsconfig(this.readableFor(id)),
    );
    const { language, preset, layers } = this.settingsFor(id);
    const isChosen = layers.some((layer) => valuesOf(layer, flags.sourceType).length > 0);
    const isScript = preset === "original" && !isChosen && !mayBeModule(id, text);
    return tsconfigs.languageOf(
      id,
      text,
      isScript ? { ...language, sourceType: "script" } : language,
    );
  }

  /** The modules of the program that starts at `entry`. */
  createHost(
    entry: string,
    settings: Pick<FileHostSettings, "sources" | "isExternal" | "onLookUp" | "target"> = {},
  ): FileHost {
    // A wrong import map is a wrong command line, so it has to show before anything runs.
    this.#importMapFor(entry, entry);
    const ofEntry = this.settingsFor(entry);
    const { nodeApis, packages, module, modules, preset } = ofEntry;
    return createFileHost({
      ...settings,
      command: this.#line.command,
      virtual:
        module.length + modules.length === 0 ? undefined : virtualPart().virtualModulesOf(ofEntry),
      jsonHasDefault: preset === "vitest",
      jsonHasSpareDefault: preset === "original",
      nodeApis,
      packages: packages.length === 0 ? undefined : this.#grant(packages, entry, nodeApis),
      entryId: entry,
      readable: this.readableFor(entry),
      optionsFor: (id) => this.settingsFor(id, entry).language,
      importMapFor: (importerId) => this.#importMapFor(importerId, entry),
    });
  }

  #grant(names: readonly string[], entry: string, nodeApis: boolean): GrantedPackages {
    const folders = [dirname(entry), process.cwd()];
    return remembered(
      this.#granted,
      JSON.stringify([names, folders, nodeApis]),
      () => new (packagePart().GrantedPackages)(names, folders, nodeApis),
    );
  }

  /** The entry's map holds for the whole program; an importer's own config adds to it. */
  #importMapFor(importer: string, entry: string): ImportMap | null {
    const layers = [entry, importer].flatMap((file) => this.settingsFor(file, entry).layers);
    if (layers.every((layer) => layer === this.#line.assignments && !mapsImports(layer)))
      return null;
    const key = `${this.#configFor(entry)}\0${this.#configFor(importer)}`;
    return remembered(this.#importMaps, key, () => importMaps().importMapOf(layers));
  }

  #configFor(file: string): string | undefined {
    if (this.#chosen !== null) return undefined;
    const folder = dirname(resolve(file));
    return remembered(this.#nearest, folder, () => nearestConfig(realPath(folder)));
  }

  #layersOf({ layers, paths }: LoadedConfig): readonly Layer[] {
    for (const path of paths) this.#configPaths.add(path);
    return layers;
  }
}

const mapsImports = (layer: Layer): boolean =>
  layer.some(({ flag }) => flag === flags.importMap || flag === flags.alias);
