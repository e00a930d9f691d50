// The variables that a bundle declares to join its modules. Each is made when first asked for.

import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule } from "../../modules/graph.js";
import type { ValuesModule } from "../../modules/host.js";
import { keyText, quote } from "../printer/literals.js";
import { valuesExpression } from "./data.js";
import { importStatements } from "./externals.js";
import type { Helpers } from "./helpers.js";
import { keyOf, type Names } from "./names.js";
import type { BundlePlan } from "./plan.js";

/** How the top level, and so every scope, gets at a module's variable. */
export interface Access {
  readonly name: string;
  /** Whether `name` is a function that reads the variable, because its module is wrapped. */
  readonly isReader: boolean;
}

interface DataVariable {
  readonly name: string;
  readonly indexes: ReadonlyMap<string, number>;
  readonly used: Set<number>;
}

const stemOf = ({ linked }: GraphModule): string =>
  /([A-Za-z]\w*)[^/]*$/u.exec(linked.fileName)?.[1] ?? "module";

export class Variables {
  readonly #plan: BundlePlan;
  readonly #names: Names;
  readonly #helpers: Helpers;
  readonly #accesses = new Map<string, Access>();
  readonly #constants = new Map<unknown, string>();
  readonly #declarations: string[] = [];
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
    const isExternal = module.linked.kind === "external";
    const hint = bindingName === null || bindingName === "*default*" ? stemOf(module) : bindingName;
    const name = this.#names.of(target, hint);
    const isReader = bindingName !== null && this.#plan.wrapped.has(moduleId);
    // Before declaring it, since namespaces can hold each other.
    this.#accesses.set(keyOf(target), { name, isReader });
    this.usedOf(moduleId).set(bindingName, name);

    if (module.loaded.kind === "values") {
      this.#declarations.push(`const ${name} = ${this.dataValue(module.loaded, bindingName)};`);
    } else if (bindingName === null && !isExternal) {
      const namespace = this.#namespaceOf(module);
      this.#declarations.push(`const ${name} = ${namespace};`);
    } else if (this.#plan.wrapped.has(moduleId)) {
      this.#declarations.push(`let ${name};`);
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
    const name = this.#constants.get(module) ?? this.#names.fresh(`${stemOf(module)}Module`);
    this.#constants.set(module, name);
    return name;
  }

  /** One constant for each `key`, evaluated before any module. */
  constant(key: unknown, hint: string, value: () => string): string {
    const known = this.#constants.get(key);
    if (known !== undefined) return known;
    const name = this.#names.fresh(hint);
    this.#constants.set(key, name);
    this.declare(`const ${name} = ${value()};`);
    return name;
  }

  declare(statement: string): void {
    this.#declarations.push(statement);
  }

  /** An expression for one export of a data module, or with a null name for its namespace. */
  dataValue(module: ValuesModule, exportName: string | null): string {
    const data = this.#data.get(module) ?? {
      name: this.#names.fresh("data"),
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

  imports(): string[] {
    const { externals, graph } = this.#plan;
    return externals.flatMap((id) => importStatements(graph.get(id), this.usedOf(id)));
  }

  declarations(): string[] {
    const data = [...this.#data].map(
      ([module, { name, used }]) => `const ${name} = ${valuesExpression(module, used)};`,
    );
    return [...data, ...this.#declarations];
  }

  #namespaceOf({ linked }: GraphModule): string {
    const readers = linked.exports.map(
      (entry) => `\n  ${keyText(entry.exportName)}: () => ${this.valueOf(entry)},`,
    );
    const passedOn = this.#plan.graph.exports
      .opaqueStarsOf(linked.id)
      .map((moduleId) => `, () => ${this.valueOf({ moduleId, bindingName: null })}`);
    return `${this.#helpers.forModules("namespaceOf")}({${readers.join("")}\n}${passedOn.join("")})`;
  }
}
