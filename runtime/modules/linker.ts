// The realm's modules: it asks the host for them, joins their variables and evaluates them.
// The host has already resolved every name, so nothing can fail once a batch has arrived.

import type { ExportedBinding } from "../../compiler/modules/exports.js";
import { deferredPrefix, phaseKey } from "../../compiler/modules/phases.js";
import type { Backend, ModuleContext, ModuleInstance, Realm } from "../engine/contract.js";
import { concatenate, forEachIn, mapList } from "../engine/lists.js";
import { defineData, isObject } from "../engine/objects.js";
import {
  createObject,
  hasOwn,
  isArray,
  NativeTypeError,
  stringEndsWith,
  stringSlice,
  stringStartsWith,
} from "../engine/primordials.js";
import { awaitable } from "../engine/promises.js";
import { CommonJsModule } from "./commonjs.js";
import { awaitingModulesOf, createDeferredNamespace } from "./deferred.js";
import { readDelivery, type DeliveredModule } from "./delivery.js";
import { CyclicModule, ModuleEvaluator } from "./evaluation.js";
import { readImportAttributes } from "./import-attributes.js";
import { createNamespace } from "./namespace.js";
import { evaluateNow } from "./require-module.js";

/** https://nodejs.org/api/modules.html#requireid */
export interface Require {
  (specifier: unknown): unknown;
  /** Gives the name of the module, as errors show it. */
  resolve(specifier: unknown): string;
}

export interface Linker {
  /** Loads, links and evaluates a module and all that it imports. */
  evaluate(id: string): Promise<void>;
  /** Runs a new module that imports nothing and does not await, and throws what it throws. */
  evaluateSync(id: string): void;
  /** Undefined if there is no such export. Throws while it is in its dead zone. */
  readExport(id: string, exportName: string): unknown;
  /** A `require` that resolves as a module's imports do: by default, the entry's. */
  createRequire(importerId?: string): Require;
  importFromEntry(specifier: string): Promise<object>;
}

const NativeSyntaxError = SyntaxError;

type Dictionary<Value> = Record<string, Value>;

interface LoadedModule<Cell> {
  readonly fileName: string;
  readonly isJson: boolean;
  /** If it stands for an `import defer`, the id of the module itself. */
  readonly deferredId: string | null;
  readonly isTransient: boolean;
  readonly instance: ModuleInstance<Cell>;
  /** The same as `instance`, if the module is CommonJS. */
  readonly commonJs: CommonJsModule<Cell> | null;
  readonly cyclic: CyclicModule;
  readonly exportNames: readonly string[];
  readonly exports: Dictionary<ExportedBinding>;
  namespace: object | null;
  /** What `require` gives for an ES module with a default export. */
  markedNamespace: object | null;
}

export const createLinker = <Cell>(
  backend: Backend<Cell>,
  { host }: Realm,
  decodeValues: (payload: string) => unknown,
): Linker => {
  const modules: Dictionary<LoadedModule<Cell>> = createObject(null);
  const evaluator = new ModuleEvaluator();
  let entryId = "";

  const cellOf = ({ moduleId, bindingName }: ExportedBinding): Cell =>
    bindingName === null
      ? backend.constantCell(namespaceOf(modules[moduleId]))
      : modules[moduleId].instance.cellOf(bindingName);

  const namespaceOf = (module: LoadedModule<Cell>): object => {
    if (module.namespace !== null) return module.namespace;
    const cells: Dictionary<Cell> = createObject(null);
    const { exports, exportNames, cyclic } =
      module.deferredId === null ? module : modules[module.deferredId];
    const read = (name: string): unknown =>
      backend.readCell((cells[name] ??= cellOf(exports[name])), name);
    return (module.namespace =
      module.deferredId === null
        ? createNamespace(exportNames, read)
        : createDeferredNamespace(evaluator, cyclic, exportNames, read));
  };

  /** Code that was compiled to CommonJS looks for `__esModule` before it takes `default`. */
  const requiredValueOf = (module: LoadedModule<Cell>): unknown => {
    const { exports, exportNames } = module;
    const read = (name: string): unknown => backend.readCell(cellOf(exports[name]), name);
    if (module.isJson) return read("default");
    if ("module.exports" in exports) return read("module.exports");
    if (!("default" in exports) || "__esModule" in exports) return namespaceOf(module);
    return (module.markedNamespace ??= createNamespace(
      concatenate(["__esModule"], exportNames),
      (name) => name === "__esModule" || (namespaceOf(module) as Dictionary<unknown>)[name],
    ));
  };

  const createRequire = (importerId?: string): Require => {
    const known: Dictionary<LoadedModule<Cell>> = createObject(null);
    const find = (specifier: unknown): LoadedModule<Cell> => {
      if (typeof specifier !== "string" || specifier === "")
        throw new NativeTypeError("require needs the name of a module, as a string");
      const request = { specifier, attributes: {}, isRequire: true };
      return (known[specifier] ??= load(
        host.call("deliverImport", request, importerId ?? entryId),
      ));
    };
    const require = (specifier: unknown): unknown => {
      const module = find(specifier);
      if (module.commonJs !== null) return module.commonJs.required();
      evaluateNow(evaluator, module.cyclic, specifier as string);
      return requiredValueOf(module);
    };
    const resolve = (specifier: unknown): string => find(specifier).fileName;
    defineData(require, "resolve", resolve);
    return require as Require;
  };

  const instantiateValues = ({ payload, exportNames }: DeliveredModule): ModuleInstance<Cell> => {
    const values = (exportNames!.length === 0 ? [] : decodeValues(payload)) as Dictionary<unknown>;
    const cells: Dictionary<Cell> = createObject(null);
    const places: Dictionary<string | number> = createObject(null);
    forEachIn(exportNames!, (name, index) => (places[name] = isArray(values) ? index : name));
    return {
      // Reading an export of one of Node's modules may load another.
      cellOf: (name) => (cells[name] ??= backend.constantCell(values[places[name]])),
      bindImport: () => {},
      evaluate: () => undefined,
    };
  };

  const createContext = ({ id, fileName, url }: DeliveredModule): ModuleContext => {
    let meta: object | null = null;
    const resolve = (...given: unknown[]): string => {
      if (given.length === 0) throw new NativeTypeError("import.meta.resolve needs a specifier");
      return host.call("resolveUrl", `${given[0]}`, id, url);
    };
    return {
      id,
      fileName,
      importMeta: () => (meta ??= { __proto__: null, url, resolve }),
      dynamicImport: (specifier, options) => importDynamically(specifier, options, id),
    };
  };

  const instantiate = (delivered: DeliveredModule): void => {
    const compiled =
      delivered.kind === "values"
        ? instantiateValues(delivered)
        : backend.instantiate(delivered.payload, createContext(delivered));
    const commonJs =
      delivered.kind === "commonjs"
        ? new CommonJsModule(backend, delivered, compiled, () => createRequire(delivered.id))
        : null;
    const instance = commonJs ?? compiled;
    const exports: Dictionary<ExportedBinding> = createObject(null);
    forEachIn(delivered.exports, (entry) => (exports[entry.exportName] = entry));
    modules[delivered.id] = {
      fileName: delivered.fileName,
      isJson: delivered.kind === "values" && stringEndsWith(delivered.id, "?type=json"),
      deferredId:
        delivered.kind === "values" && stringStartsWith(delivered.payload, deferredPrefix)
          ? stringSlice(delivered.id, deferredPrefix.length)
          : null,
      isTransient: hasOwn(delivered, "isTransient"),
      instance,
      commonJs,
      cyclic: new CyclicModule(delivered.hasTopLevelAwait, () => instance.evaluate()),
      exportNames: mapList(delivered.exports, ({ exportName }) => exportName),
      exports,
      namespace: commonJs?.isOpen ? commonJs.openNamespace() : null,
      markedNamespace: null,
    };
  };

  const link = ({ id, dependencies, imports }: DeliveredModule): void => {
    const { instance, cyclic } = modules[id];
    cyclic.dependencies = mapList(dependencies, (dependency) => modules[dependency].cyclic);
    forEachIn(imports, (entry) => instance.bindImport(entry.localName, cellOf(entry)));
  };

  const load = (text: string): LoadedModule<Cell> => {
    const delivery = readDelivery(text, (index) => host.operate("payload", index));
    forEachIn(delivery.modules, instantiate);
    forEachIn(delivery.modules, link);
    forEachIn(delivery.modules, ({ id }) => {
      const { cyclic, deferredId } = modules[id];
      if (deferredId !== null) cyclic.dependencies = awaitingModulesOf(modules[deferredId].cyclic);
    });
    return modules[delivery.id];
  };

  /** https://tc39.es/ecma262/#sec-evaluate-import-call */
  const importDynamically = async (
    specifier: unknown,
    options: unknown,
    importerId: string,
  ): Promise<object> => {
    const text = `${specifier}`;
    const phased = (
      isObject(options) && hasOwn(options, phaseKey) ? options[phaseKey] : [undefined, options]
    ) as ["defer" | "source" | undefined, unknown];
    const attributes = readImportAttributes(phased[1]);
    const request = { specifier: text, attributes, phase: phased[0] && ("defer" as const) };
    const module = load(host.call("deliverImport", request, importerId));
    if (phased[0] === "source")
      throw new NativeSyntaxError(`Module source is not available for "${text}"`);
    // The importer finishes first, and `js` mode needs a turn between instantiating and running.
    await undefined;
    await awaitable(evaluator.evaluate(module.cyclic));
    return namespaceOf(module);
  };

  return {
    createRequire,
    importFromEntry: (specifier) => importDynamically(specifier, undefined, entryId),
    async evaluate(id) {
      entryId = id;
      const module = modules[id] ?? load(host.call("deliverModule", id));
      if (module.isTransient) delete modules[id];
      await undefined;
      await awaitable(evaluator.evaluate(module.cyclic));
    },
    evaluateSync(id) {
      void load(host.call("deliverModule", id)).instance.evaluate();
    },
    readExport(id, exportName) {
      const binding = modules[id].exports[exportName];
      return binding && backend.readCell(cellOf(binding), exportName);
    },
  };
};
