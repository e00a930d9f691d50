// The variables that a bundle declares to join its modules. Each is made when first asked for.

import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule } from "../../modules/graph.js";
import type { ValuesModule } from "../../modules/host.js";
import { keyText, quote } from "../printer/literals.js";
import { valuesExpression } from "./data.js";
import type { Helpers } from "./helpers.js";
import { keyOf, type Names } from "./names.js";
import type { BundlePlan } from "./plan.js";

/** How the top level, and so every scope, gets at a module's variable. */
export interface Access {
  readonly name: string;
  /** Whether `name` is a function that reads the variable, because its module is wrapped. */
  readonly isReader: boolean;
}

/** The unit beside whose code a variable is declared; null for one that serves all. */
export type Home = string | null;

export interface Declaration {
  readonly home: Home;
  readonly text: string;
}

interface DataVariable {
  readonly name: string;
  readonly home: Home;
  readonly indexes: ReadonlyMap<string, number>;
  readonly used: Set<number>;
}

/** A word for a module. An index file goes by its folder. */
export const stemOf = ({ linked }: GraphModule): string =>
  /([A-Za-z]\w*)[^/]*?(?:\/index\.\w+)?$/u.exec(linked.fileName)?.[1] ?? "module";

export class Variables {
  readonly #plan: BundlePlan;
  readonly #names: Names;
  readonly #helpers: Helpers;
  readonly #accesses = new Map<string, Access>();
  readonly #constants = new Map<unknown, string>();
  readonly #declarations: Declaration[] = [];
  readonly #data = new Map<ValuesModule, DataVariable>();
  /** By module, the bundle's name for each of its variables that was asked for. */
  readonly #used = new Map<string, Map<string | null, string>>();

  constructor(plan: BundlePlan, names: Names, helpers: Helpers) {
    this.#plan = plan;
    this.#names = names;
    this.#helpers = helpers;
  }

  accessTo(target: ExportedBinding): Access {
    const known = this.#accesses.get(keyOf(target));
    if (known !== undefined) return known;
    const { moduleId, bindingName } = target;
    const module = this.#plan.graph.get(moduleId);
    const { kind, isOpen } = module.linked;
    const isDefault = bindingName === "*default*" || bindingName === "default";
    const hint = bindingName === null || isDefault ? stemOf(module) : bindingName;
    const name = this.#names.of(target, hint);
    const isReader =
      bindingName !== null && kind !== "commonjs" && this.#plan.wrapped.has(moduleId);
    // Before declaring it, since namespaces can hold each other.
    this.#accesses.set(keyOf(target), { name, isReader });
    this.usedOf(moduleId).set(bindingName, name);

    if (module.loaded.kind === "values") {
      this.declare(
        `const ${name} = ${this.dataValue(module.loaded, bindingName, moduleId)};`,
        moduleId,
      );
    } else if (bindingName === null && kind !== "external") {
      // The names of an open module are known only once it has run.
      const namespace = isOpen ? "{ __proto__: null }" : this.#namespaceOf(module, []);
      this.declare(`const ${name} = ${namespace};`, moduleId);
    } else if (this.#plan.wrapped.has(moduleId)) {
      this.declare(`let ${name};`, moduleId);
    }
    return { name, isReader };
  }

  /** An expression for the variable's present value. */
  valueOf(target: ExportedBinding): string {
    const { name, isReader } = this.accessTo(target);
    return isReader ? `${name}()` : name;
  }

  /** Null stands for the namespace. */
  usedOf(moduleId: string): Map<string | null, string> {
    const used = this.#used.get(moduleId) ?? new Map();
    this.#used.set(moduleId, used);
    return used;
  }

  /** The variable that holds a wrapped module's record. */
  recordOf(module: GraphModule): string {
    return this.#named(module, `${stemOf(module)}Module`);
  }

  /** The function that runs a CommonJS module, once, and gives its exports. */
  loaderOf(module: GraphModule): string {
    return this.#named(module.linked, `require_${stemOf(module)}`);
  }

  /** The variable that holds those exports for the module's importers. */
  exportsOf(module: GraphModule): string {
    return this.#named(module.record, `${stemOf(module)}Exports`);
  }

  /** Code that was compiled to CommonJS looks for `__esModule` before it takes `default`. */
  markedNamespaceOf(module: GraphModule): string {
    const { id } = module.linked;
    const create = () => this.#namespaceOf(module, ["__esModule: () => true"]);
    return this.constant(`marked ${id}`, stemOf(module), create, id);
  }

  /** One constant for each `key`, evaluated before any module. */
  constant(key: unknown, hint: string, value: () => string, home: Home = null): string {
    const known = this.#constants.get(key);
    if (known !== undefined) return known;
    const name = this.#names.fresh(hint);
    this.#constants.set(key, name);
    this.declare(`const ${name} = ${value()};`, home);
    return name;
  }

  declare(text: string, home: Home = null): void {
    this.#declarations.push({ home, text });
  }

  /** An expression for one export of a data module, or with a null name for its namespace. */
  dataValue(module: ValuesModule, exportName: string | null, home: Home = null): string {
    const data = this.#data.get(module) ?? {
      name: this.#names.fresh("data"),
      home,
      indexes: new Map(module.exportNames.map((name, index) => [name, index])),
      used: new Set(),
    };
    this.#data.set(module, data);
    if (exportName !== null) {
      const index = data.indexes.get(exportName) as number;
      data.used.add(index);
      return `${data.name}[${index}]`;
    }
    for (const index of data.indexes.values()) data.used.add(index);
    const names = module.exportNames.map(quote).join(", ");
    return `${this.#helpers.forModules("namespaceOfValues")}([${names}], ${data.name})`;
  }

  declarations(): Declaration[] {
    const data = [...this.#data].map(([module, { name, home, used }]) => ({
      home,
      text: `const ${name} = ${valuesExpression(module, used, this.#plan.shakes)};`,
    }));
    return [...data, ...this.#declarations];
  }

  #named(key: unknown, hint: string): string {
    const name = this.#constants.get(key) ?? this.#names.fresh(hint);
    this.#constants.set(key, name);
    return name;
  }

  #namespaceOf({ linked }: GraphModule, others: readonly string[]): string {
    const own = linked.exports.map(
      (entry) => `${keyText(entry.exportName)}: () => ${this.valueOf(entry)}`,
    );
    const readers = [...others, ...own].map((reader) => `\n  ${reader},`);
    const passedOn = this.#plan.graph.exports
      .opaqueStarsOf(linked.id)
      .map((moduleId) => `, () => ${this.valueOf({ moduleId, bindingName: null })}`);
    return `${this.#helpers.forModules("namespaceOf")}({${readers.join("")}\n}${passedOn.join("")})`;
  }
}
