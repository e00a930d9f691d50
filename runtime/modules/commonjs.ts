// A CommonJS module in a realm: https://nodejs.org/api/modules.html

import type { Backend, ModuleInstance, VariableCell } from "../engine/contract.js";
import { forEachIn } from "../engine/lists.js";
import { asConstant, defineData, isObject } from "../engine/objects.js";
import {
  apply,
  createObject,
  freeze,
  hasOwn,
  NativeSyntaxError,
  objectKeys,
  stringLastIndexOf,
  stringSlice,
  toObject,
  toStringTagSymbol,
} from "../engine/primordials.js";
import type { DeliveredModule } from "./delivery.js";

type Exports = Record<string, unknown>;

/** Node leaves an export undefined if its getter throws. */
const ownValue = (exports: unknown, name: string): unknown => {
  try {
    return hasOwn(toObject(exports), name) ? (exports as Exports)[name] : undefined;
  } catch {
    return undefined;
  }
};

/** To importers it is a module whose exports are copied, once, from `module.exports`. */
export class CommonJsModule<Cell> implements ModuleInstance<Cell> {
  readonly #backend: Backend<Cell>;
  readonly #delivered: DeliveredModule;
  readonly #factory: () => (...parameters: unknown[]) => void;
  readonly #require: () => unknown;
  /** The names that were imported before it had run. */
  readonly #cells: Record<string, VariableCell<Cell>> = createObject(null);
  #module: { exports: unknown; loaded: boolean } | null = null;
  #copied: Exports | null = null;
  #namespace: Exports | null = null;

  constructor(
    backend: Backend<Cell>,
    delivered: DeliveredModule,
    compiled: ModuleInstance<Cell>,
    require: () => unknown,
  ) {
    this.#backend = backend;
    this.#delivered = delivered;
    this.#factory = () => backend.readCell(compiled.cellOf("*default*"), "default") as () => void;
    this.#require = require;
  }

  get isOpen(): boolean {
    return hasOwn(this.#delivered, "isOpen");
  }

  /** Runs it unless it has begun to run: in a cycle, that gives the exports so far. */
  required(): unknown {
    if (this.#module !== null) return this.#module.exports;
    const { fileName } = this.#delivered;
    const slash = stringLastIndexOf(fileName, "/");
    const folder = slash < 0 ? "." : stringSlice(fileName, 0, slash);
    const exports = {};
    const module = { id: fileName, filename: fileName, path: folder, exports, loaded: false };
    this.#module = module;
    // As in Node, a module that has failed runs again when it is next required.
    let hasFailed = true;
    try {
      apply(this.#factory(), exports, [exports, this.#require(), module, fileName, folder]);
      hasFailed = false;
    } finally {
      if (hasFailed) this.#module = null;
    }
    module.loaded = true;
    return module.exports;
  }

  cellOf(name: string): Cell {
    if (this.#copied !== null) return this.#backend.constantCell(this.#valueOf(name));
    return (this.#cells[name] ??= this.#backend.variableCell()).cell;
  }

  bindImport(): void {}

  evaluate(): undefined {
    const exports = this.required();
    const copied: Exports = createObject(null);
    const copy = (name: string): void => void (copied[name] = ownValue(exports, name));
    forEachIn(this.#delivered.exports, ({ exportName }) => copy(exportName));
    if (this.isOpen && isObject(exports)) forEachIn(objectKeys(exports), copy);
    copied.default = exports;
    this.#copied = copied;
    for (const name in this.#cells) this.#cells[name].assign(this.#valueOf(name));
    this.#fillNamespace();
  }

  /** The names of an open module are known only once it has run, so this is an ordinary object. */
  openNamespace(): object {
    if (this.#namespace === null) {
      this.#namespace = createObject(null);
      this.#fillNamespace();
    }
    return this.#namespace!;
  }

  #fillNamespace(): void {
    const namespace = this.#namespace;
    if (namespace === null || this.#copied === null) return;
    for (const name in this.#copied) namespace[name] = this.#copied[name];
    defineData(namespace, toStringTagSymbol, "Module", asConstant);
    freeze(namespace);
  }

  #valueOf(name: string): unknown {
    const copied = this.#copied!;
    if (name in copied) return copied[name];
    if (name in toObject(copied.default ?? copied)) return (copied.default as Exports)[name];
    throw new NativeSyntaxError(
      `Module '${this.#delivered.fileName}' has no export named '${name}'`,
    );
  }
}
