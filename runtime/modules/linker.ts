// The realm's modules: it asks the host for them, joins their variables and evaluates them.
// The host has already resolved every name, so nothing can fail once a batch has arrived.

import type { ExportedBinding } from "../../compiler/modules/exports.js";
import type { Backend, ModuleContext, ModuleInstance, Realm } from "../engine/contract.js";
import { forEachIn, mapList } from "../engine/lists.js";
import { createObject, isArray, NativeTypeError } from "../engine/primordials.js";
import { awaitable } from "../engine/promises.js";
import { readDelivery, type DeliveredModule } from "./delivery.js";
import { CyclicModule, ModuleEvaluator } from "./evaluation.js";
import { readImportAttributes } from "./import-attributes.js";
import { createNamespace } from "./namespace.js";

export interface Linker {
  /** Loads, links and evaluates a module and all that it imports. */
  evaluate(id: string): Promise<void>;
  /** Runs a new module that imports nothing and does not await, and throws what it throws. */
  evaluateSync(id: string): void;
  /** Undefined if there is no such export. Throws while it is in its dead zone. */
  readExport(id: string, exportName: string): unknown;
}

type Dictionary<Value> = Record<string, Value>;

interface LoadedModule<Cell> {
  readonly instance: ModuleInstance<Cell>;
  readonly cyclic: CyclicModule;
  readonly exportNames: readonly string[];
  readonly exports: Dictionary<ExportedBinding>;
  namespace: object | null;
}

export const createLinker = <Cell>(
  backend: Backend<Cell>,
  { host }: Realm,
  decodeValues: (payload: string) => unknown,
): Linker => {
  const modules: Dictionary<LoadedModule<Cell>> = createObject(null);
  const evaluator = new ModuleEvaluator();

  const cellOf = ({ moduleId, bindingName }: ExportedBinding): Cell =>
    bindingName === null
      ? backend.constantCell(namespaceOf(modules[moduleId]))
      : modules[moduleId].instance.cellOf(bindingName);

  const namespaceOf = (module: LoadedModule<Cell>): object => {
    const cells: Dictionary<Cell> = createObject(null);
    return (module.namespace ??= createNamespace(module.exportNames, (name) =>
      backend.readCell((cells[name] ??= cellOf(module.exports[name])), name),
    ));
  };

  const instantiateValues = ({ payload, exportNames }: DeliveredModule): ModuleInstance<Cell> => {
    const values = decodeValues(payload) as Dictionary<unknown>;
    const cells: Dictionary<Cell> = createObject(null);
    forEachIn(exportNames!, (name, index) => {
      cells[name] = backend.constantCell(isArray(values) ? values[index] : values[name]);
    });
    return { cellOf: (name) => cells[name], bindImport: () => {}, evaluate: () => undefined };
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
    const instance =
      delivered.kind === "values"
        ? instantiateValues(delivered)
        : backend.instantiate(delivered.payload, createContext(delivered));
    const exports: Dictionary<ExportedBinding> = createObject(null);
    forEachIn(delivered.exports, (entry) => (exports[entry.exportName] = entry));
    modules[delivered.id] = {
      instance,
      cyclic: new CyclicModule(delivered.hasTopLevelAwait, () => instance.evaluate()),
      exportNames: mapList(delivered.exports, ({ exportName }) => exportName),
      exports,
      namespace: null,
    };
  };

  const link = ({ id, dependencies, imports }: DeliveredModule): void => {
    const { instance, cyclic } = modules[id];
    cyclic.dependencies = mapList(dependencies, (dependency) => modules[dependency].cyclic);
    forEachIn(imports, (entry) => instance.bindImport(entry.localName, cellOf(entry)));
  };

  const load = (text: string): LoadedModule<Cell> => {
    const delivery = readDelivery(text);
    forEachIn(delivery.modules, instantiate);
    forEachIn(delivery.modules, link);
    return modules[delivery.id];
  };

  /** https://tc39.es/ecma262/#sec-evaluate-import-call */
  const importDynamically = async (
    specifier: unknown,
    options: unknown,
    importerId: string,
  ): Promise<object> => {
    const text = `${specifier}`;
    const request = { specifier: text, attributes: readImportAttributes(options) };
    const module = load(host.call("deliverImport", request, importerId));
    // The importer finishes first, and `js` mode needs a turn between instantiating and running.
    await undefined;
    await awaitable(evaluator.evaluate(module.cyclic));
    return namespaceOf(module);
  };

  return {
    async evaluate(id) {
      const module = modules[id] ?? load(host.call("deliverModule", id));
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
