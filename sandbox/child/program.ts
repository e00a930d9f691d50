import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { CheckedModule } from "../../compiler/module.js";
import {
  checkSource,
  ModuleGraph,
  ModuleLoadError,
  type GraphModule,
} from "../../compiler/modules/graph.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import { defaultLanguageOptions } from "../../compiler/options.js";
import { describeDelivery, type DeliveredModule } from "../../runtime/modules/delivery.js";
import type { ImportRequest } from "../../runtime/realm/services.js";
import type { ChildEntry, ChildSettings } from "../protocol.js";
import { backends } from "../backends.js";
import { transform, type Treatment } from "../transform.js";
import {
  checkFunctionShape,
  evaluatedSource,
  functionSource,
  type FunctionText,
} from "./dynamic-function.js";
import type { RecentCache } from "./recent-cache.js";
import type { RemoteModules } from "./remote-modules.js";

/** What one source came to under one treatment. Later runs share it, so nothing may change it. */
export interface Compilation {
  readonly checked: CheckedModule;
  readonly treatment: Treatment;
  readonly scriptNames: readonly string[];
  payload?: string;
}

/** About how much a checked tree and its payload hold, for each character of source. */
const bytesPerCharacter = 100;
const bytesPerCompilation = 4096;

const evaluatedPrefix = "evaluated:";

/** By treatment. A host that keeps a package's files sends the same objects for each run. */
const packageCompilations = new WeakMap<SourceModule, Map<string, Compilation>>();

/** The modules of one realm: it checks, compiles and hands each over once. */
export class Program {
  /** In nanoseconds, since the entry began. */
  readonly timing = { parse: 0, compile: 0 };
  readonly #settings: ChildSettings;
  readonly #modules: RemoteModules;
  readonly #cache: RecentCache<Compilation>;
  readonly #graph: ModuleGraph;
  readonly #compilations = new Map<string, Compilation>();
  readonly #functions = new Map<string, FunctionText>();
  readonly #known = new Set<string>();
  readonly #undelivered: DeliveredModule[] = [];
  #delivered: readonly DeliveredModule[] = [];
  #entry: ChildEntry = { entryId: "" };
  #scriptNames: readonly string[] = [];
  #entryOptions = defaultLanguageOptions;

  constructor(settings: ChildSettings, modules: RemoteModules, cache: RecentCache<Compilation>) {
    this.#settings = settings;
    this.#modules = modules;
    this.#cache = cache;
    this.#graph = new ModuleGraph(modules, (source, id) => this.#check(source, id));
  }

  /** Compiles all that the entry needs, or throws, before any of it runs. Gives what to evaluate. */
  begin(entry: ChildEntry): string[] {
    this.#entry = entry;
    this.timing.parse = this.timing.compile = 0;
    for (const [id, source] of Object.entries(entry.sources ?? {})) {
      this.#modules.add(id, source);
    }
    this.#entryOptions = entry.sources?.[entry.entryId]?.options ?? this.#entryOptions;
    for (const module of entry.compiled ?? []) this.#offer(module.id, () => module);
    const ids = [...(this.#settings.preload ?? []), entry.entryId];
    for (const id of ids) this.#load(id);
    return ids;
  }

  /** For a session's entry that is over. Only the functions that it left behind still need its code. */
  forget(entryId: string): void {
    this.#graph.forget(entryId);
    this.#modules.forget(entryId);
    this.#compilations.delete(entryId);
    this.#known.delete(entryId);
  }

  get undelivered(): DeliveredModule[] {
    return [...this.#undelivered];
  }

  modulesNamed(fileName: string | null): CheckedModule[] {
    const modules = [...this.#compilations.values()].map(({ checked }) => checked);
    const named = modules.filter(({ file }) => file.fileName === fileName);
    // A module that came compiled has no tree yet.
    const source =
      named.length === 0 && this.#entry.compiled && this.#modules.sourceNamed(`${fileName}`);
    return source ? [checkSource(source)] : named;
  }

  /** Compiles what an `import()` or a `require` needs, and gives the id of its module. */
  addImport(request: ImportRequest, importerId: string): string {
    try {
      const { id, added } = this.#graph.loadImport(request, importerId || this.#entry.entryId);
      this.#compile(added);
      return id;
    } catch (thrown) {
      // Packages look for this code to tell that an optional dependency is absent.
      const isAbsent = thrown instanceof ModuleLoadError && thrown.reason === "not-found";
      if (isAbsent && request.isRequire)
        Object.assign(thrown, { fields: { code: "MODULE_NOT_FOUND" } });
      throw thrown;
    }
  }

  /** The module, and all that the realm does not have yet. */
  deliver(id: string): string {
    this.#delivered = this.#undelivered.splice(0);
    return describeDelivery({ id, modules: this.#delivered });
  }

  payloadAt(index: number): string {
    return this.#delivered[index].payload;
  }

  /** https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier */
  resolveUrl(specifier: string, importerId: string, url: string): string {
    const isUrlLike = /^\.{0,2}\//.test(specifier) || URL.canParse(specifier);
    if (isUrlLike && URL.canParse(specifier, url)) return new URL(specifier, url).href;
    const resolution = this.#modules.resolve({ specifier, attributes: {} }, importerId);
    if (resolution.kind === "failure") throw new TypeError(resolution.message);
    if (resolution.kind === "external") return resolution.specifier;
    return isAbsolute(resolution.id) ? pathToFileURL(resolution.id).href : resolution.id;
  }

  /** Compiles the text given to a Function constructor, and gives the id to evaluate. */
  addFunction(text: FunctionText): string {
    const id = `function:${this.#functions.size}`;
    this.#functions.set(id, text);
    this.#modules.add(id, functionSource(text, this.#entryOptions), this.#entry.entryId);
    this.#load(id);
    return id;
  }

  /** For a shadow realm, whose text and imports are read as those of the other's entry. */
  standBeside(other: Program): void {
    this.#entryOptions = other.#entryOptions;
    this.#entry = { entryId: other.#entry.entryId };
  }

  /** Compiles the text of `ShadowRealm#evaluate`, and gives the id to evaluate. */
  addScript(text: string): string {
    const id = `${evaluatedPrefix}${this.#known.size}`;
    this.#modules.add(id, evaluatedSource(text, this.#entryOptions), this.#entry.entryId);
    this.#load(id);
    return id;
  }

  #load(id: string): void {
    if (!this.#known.has(id)) this.#compile(this.#graph.load(id));
  }

  #check(source: SourceModule, id: string): CheckedModule {
    const isEntry = id === this.#entry.entryId;
    const isScript = source.options.sourceType === "script";
    const functionText = this.#functions.get(id);
    if (isEntry) this.#entryOptions = source.options;
    const { mode, limits, coverage = false } = this.#settings;
    const wantsCompletion = isEntry && (this.#entry.completion ?? []).length > 0;
    const isPackage = source.packageName !== undefined;
    const treatment: Treatment = {
      mode,
      countSteps: limits.maxInstructions > 0,
      coverage: coverage && functionText === undefined && !isPackage,
      isPackage,
      recordsCompletion:
        wantsCompletion || functionText !== undefined || id.startsWith(evaluatedPrefix),
      ...(id.startsWith(evaluatedPrefix) && { keepsLexicalNames: true }),
      joinsSession: isEntry && this.#entry.isOfSession === true,
      scriptNames: isScript ? this.#scriptNames : [],
    };
    const compilation = isPackage
      ? this.#packageCompilationOf(source, treatment)
      : this.#compilationOf(source, treatment, functionText);
    if (isScript) this.#scriptNames = compilation.scriptNames;
    this.#compilations.set(id, compilation);
    return compilation.checked;
  }

  #packageCompilationOf(source: SourceModule, treatment: Treatment): Compilation {
    const compilations = packageCompilations.get(source) ?? new Map<string, Compilation>();
    const key = `${treatment.mode} ${treatment.countSteps}`;
    const compilation = compilations.get(key) ?? this.#compilationOf(source, treatment);
    packageCompilations.set(source, compilations.set(key, compilation));
    return compilation;
  }

  #compilationOf(
    source: SourceModule,
    treatment: Treatment,
    functionText?: FunctionText,
  ): Compilation {
    const { fileName, options, text, commonJs } = source;
    const key =
      JSON.stringify([treatment, fileName, options, functionText?.parameters, !commonJs]) + text;
    const weight = text.length * bytesPerCharacter + bytesPerCompilation;
    const make = (): Compilation => {
      const checked = this.#timed("parse", () => checkSource(source));
      if (functionText !== undefined) checkFunctionShape(checked, functionText);
      const scriptNames = this.#timed("compile", () => transform(checked, treatment));
      return { checked, treatment, scriptNames };
    };
    // What a session's child kept of its entries would count as the session's memory.
    return treatment.joinsSession ? make() : this.#cache.get(key, weight, make);
  }

  #compile(added: readonly GraphModule[]): void {
    for (const module of added) {
      const { loaded, linked } = module;
      const transience = this.#compilations.get(linked.id)?.treatment.joinsSession && {
        isTransient: true,
      };
      this.#offer(linked.id, () =>
        loaded.kind === "values"
          ? { ...linked, payload: loaded.values, exportNames: loaded.exportNames }
          : {
              ...linked,
              ...transience,
              payload: this.#timed("compile", () => this.#payloadOf(module)),
            },
      );
    }
  }

  #payloadOf(module: GraphModule): string {
    const compilation = this.#compilations.get(module.linked.id)!;
    const { mode, countSteps } = compilation.treatment;
    const compile = (): string => backends[mode].compile(module, this.#graph, countSteps);
    // Only `js` mode looks at what a module imports, which may differ in another run.
    const isShareable = this.#settings.mode !== "js" || module.requestedIds.length === 0;
    return isShareable ? (compilation.payload ??= compile()) : compile();
  }

  /** The graph does not know of modules that came compiled, and may find one again. */
  #offer(id: string, make: () => DeliveredModule): void {
    if (this.#known.has(id)) return;
    this.#undelivered.push(make());
    this.#known.add(id);
  }

  #timed<Result>(phase: "parse" | "compile", work: () => Result): Result {
    const start = process.hrtime.bigint();
    try {
      return work();
    } finally {
      this.timing[phase] += Number(process.hrtime.bigint() - start);
    }
  }
}
