// Finds what a bundle has to hold: each statement that has an effect, the entries' exports, and
// all that these refer to.

import type { Binding } from "../../analysis/scope.js";
import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule } from "../../modules/graph.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { fixedSpecifiers } from "../bundle/dynamic-imports.js";
import { factoryUnit, type LoadedProgram } from "../bundle/load.js";
import { importedValue, requiredExport, type ImportedValue } from "../bundle/members.js";
import type { PreparedModule } from "../bundle/prepare.js";
import { bindingOf, targetsOf } from "../imports.js";
import { substitute, type Role } from "../substitute.js";
import { withinStack } from "../within-stack.js";
import type { Part } from "./parts.js";
import { localSurroundings, Purity } from "./purity.js";
import { intactGlobals, surroundingsOf } from "./surroundings.js";

/** A unit is a module, by its id, or the factory of a CommonJS module. */
export interface Selection {
  /** Each unit of the bundle, with those that must be there when it runs. */
  readonly needs: ReadonlyMap<string, ReadonlySet<string>>;
  /** The nodes of the parts that are kept, and the calls of `import` and `require` in them. */
  readonly kept: ReadonlySet<Node>;
  readonly variables: ReadonlySet<Binding>;
  /** By module, the variables of others that it reads under no name of its own. */
  readonly unnamedReads: ReadonlyMap<string, readonly ExportedBinding[]>;
  /** The modules whose namespace is used as a whole, other than through `import()`. */
  readonly namespaces: ReadonlySet<string>;
  /** The targets of `import()`. */
  readonly lazyIds: ReadonlySet<string>;
  /** The units that may change what another sees. */
  readonly effectful: ReadonlySet<string>;
}

interface Reader {
  readonly module: GraphModule;
  readonly prepared: PreparedModule;
  readonly targets: ReadonlyMap<Binding, ExportedBinding>;
  readonly partsByVariable: ReadonlyMap<Binding, Part[]>;
}

export class Selector implements Selection {
  readonly needs = new Map<string, Set<string>>();
  readonly kept = new Set<Node>();
  readonly variables = new Set<Binding>();
  readonly unnamedReads = new Map<string, ExportedBinding[]>();
  readonly namespaces = new Set<string>();
  readonly lazyIds = new Set<string>();
  readonly effectful = new Set<string>();

  readonly #program: LoadedProgram;
  readonly #keepsAll: boolean;
  readonly #builtIns: ReadonlySet<string>;
  readonly #readers = new Map<string, Reader>();
  readonly #exported = new Set<string>();
  readonly #traced = new Set<string>();
  /** It grows while it is read. */
  readonly #tasks: (() => void)[] = [];

  constructor(program: LoadedProgram, keepsAll: boolean) {
    this.#program = program;
    this.#keepsAll = keepsAll;
    this.#builtIns = intactGlobals(program);
    for (const id of program.entryIds) this.#useExports(id);
    for (const task of this.#tasks) task();
  }

  #readerOf(id: string): Reader {
    const known = this.#readers.get(id);
    if (known !== undefined) return known;
    const module = this.#program.graph.get(id);
    const prepared = this.#program.prepared.get(id) as PreparedModule;
    const partsByVariable = new Map<Binding, Part[]>();
    for (const part of prepared.parts) {
      for (const binding of part.declares) {
        if (partsByVariable.get(binding)?.push(part) === undefined)
          partsByVariable.set(binding, [part]);
      }
    }
    const reader = { module, prepared, targets: targetsOf(module), partsByVariable };
    this.#readers.set(id, reader);
    return reader;
  }

  #include(id: string): void {
    if (this.needs.has(id)) return;
    this.needs.set(id, new Set());
    const { kind } = this.#program.graph.get(id).linked;
    if (kind === "source") this.#tasks.push(() => this.#keepEffects(id));
    if (kind !== "commonjs") return;
    if (!this.#program.isVouchedFor(id)) this.effectful.add(id);
    this.#needFactory(id, id);
  }

  #need(unit: string, id: string): void {
    this.#include(id);
    if (id !== unit) this.needs.get(unit)?.add(id);
  }

  #needFactory(unit: string, id: string): void {
    const factory = factoryUnit(id);
    this.needs.get(unit)?.add(factory);
    if (this.needs.has(factory)) return;
    this.needs.set(factory, new Set());
    const reader = this.#readerOf(id);
    for (const part of reader.prepared.parts) this.#keep(factory, reader, part);
  }

  #keepEffects(id: string): void {
    const program = this.#program;
    const reader = this.#readerOf(id);
    const { module, prepared } = reader;
    for (const dependency of module.linked.dependencies) {
      const isData = program.graph.get(dependency).linked.kind === "values";
      if (this.#keepsAll || !(isData || program.isVouchedFor(dependency)))
        this.#need(id, dependency);
    }
    const purity = new Purity(surroundingsOf(program, module, this.#builtIns));
    for (const part of prepared.parts) {
      const hasEffect = !withinStack(prepared.checked, () => purity.isPure(part.evaluated));
      if (hasEffect && !program.isVouchedFor(id)) this.effectful.add(id);
      if (hasEffect || this.#keepsAll) this.#keep(id, reader, part);
    }
  }

  #keep(unit: string, reader: Reader, { node, declares }: Part): void {
    if (this.kept.has(node)) return;
    this.kept.add(node);
    for (const binding of declares) this.#useVariable(reader, binding);
    const reference = (used: Node, role: Role) => this.#noteReference(unit, reader, used, role);
    const finish = (used: Node): Node => (this.#noteLoading(unit, reader, used), used);
    this.#tasks.push(() =>
      withinStack(reader.prepared.checked, () => substitute(node, { reference, finish })),
    );
  }

  /** Gives the node itself if there is nothing more to find below it. */
  #noteReference(unit: string, reader: Reader, node: Node, role: Role): Expression | null {
    const imported = importedValue(this.#program.graph, reader.targets, node, role);
    if (imported !== null) {
      this.#useImport(unit, reader, imported);
      return node as Expression;
    }
    const binding = node.type === "Identifier" ? node.binding : null;
    if (binding?.scope.kind === "module") this.#useVariable(reader, binding);
    return null;
  }

  #noteUnnamed({ module }: Reader, target: ExportedBinding): void {
    const { id } = module.linked;
    if (this.unnamedReads.get(id)?.push(target) === undefined) this.unnamedReads.set(id, [target]);
  }

  #noteLoading(unit: string, reader: Reader, node: Node): void {
    const { graph, dynamicTargets, requireTargets, requiresFromHost } = this.#program;
    if (node.type === "ImportExpression") {
      for (const specifier of fixedSpecifiers(node.source) ?? [node.source]) {
        this.kept.add(specifier);
        const id = dynamicTargets.get(specifier);
        if (typeof id !== "string" || graph.get(id).linked.kind === "external") continue;
        this.lazyIds.add(id);
        this.#noteUnnamed(reader, { moduleId: id, bindingName: null });
        this.#useExports(id);
      }
    }
    const id = node.type === "CallExpression" ? requireTargets.get(node) : undefined;
    if (id !== undefined) this.kept.add(node);
    if (typeof id !== "string") return;
    const { kind } = graph.get(id).linked;
    if (kind === "commonjs") return this.#needFactory(unit, id);
    if (kind === "external" && requiresFromHost) return;
    this.#need(unit, id);
    const target = requiredExport(graph, id) ?? { moduleId: id, bindingName: null };
    this.#need(unit, target.moduleId);
    this.#noteUnnamed(reader, target);
    if (kind !== "external") this.#useTarget(target);
  }

  #useVariable(reader: Reader, binding: Binding): void {
    if (this.variables.has(binding)) return;
    this.variables.add(binding);
    const { id, kind } = reader.module.linked;
    for (const part of reader.partsByVariable.get(binding) ?? []) {
      this.#keep(kind === "commonjs" ? factoryUnit(id) : id, reader, part);
    }
  }

  #useImport(unit: string, reader: Reader, { root, steps, target }: ImportedValue): void {
    const { module } = reader;
    if (steps.length > 0) this.#noteUnnamed(reader, target);
    if (!this.variables.has(root)) {
      this.variables.add(root);
      const entry = module.record.imports.find(({ localName }) => localName === root.name);
      if (entry) this.#trace(unit, module.requestedIds[entry.request], entry.importName);
    }
    for (const [moduleId, name] of steps) this.#trace(unit, moduleId, name);
    this.#need(unit, target.moduleId);
    this.#useTarget(target);
  }

  /** The modules that pass a name on are needed too, with whatever they do besides. */
  #trace(unit: string, firstId: string, firstName: string | null): void {
    const { graph } = this.#program;
    const steps = [[firstId, firstName] as const];
    for (const [id, name] of steps) {
      const key = `${unit}\0${id}\0${name}`;
      if (this.#traced.has(key)) continue;
      this.#traced.add(key);
      this.#need(unit, id);
      const { record, requestedIds } = graph.get(id);
      const isNamed = ({ exportName }: { exportName: string }): boolean => exportName === name;
      if (name === null || record.localExports.some(isNamed)) continue;
      const entry = record.indirectExports.find(isNamed);
      if (entry !== undefined) steps.push([requestedIds[entry.request], entry.importName]);
      for (const starId of entry ? [] : record.starExports.map((index) => requestedIds[index])) {
        if (typeof graph.exports.resolve(starId, name) !== "string") steps.push([starId, name]);
      }
    }
  }

  #useTarget(target: ExportedBinding): void {
    const { moduleId } = target;
    if (target.bindingName === null) {
      this.namespaces.add(moduleId);
      return this.#useExports(moduleId);
    }
    const { graph } = this.#program;
    const binding = graph.get(moduleId).linked.kind === "source" ? bindingOf(graph, target) : null;
    if (binding !== null) this.#useVariable(this.#readerOf(moduleId), binding);
  }

  #useExports(id: string): void {
    this.#include(id);
    if (this.#exported.has(id)) return;
    this.#exported.add(id);
    const { graph } = this.#program;
    this.#tasks.push(() => {
      for (const starId of graph.exports.opaqueStarsOf(id)) this.#need(id, starId);
      for (const target of graph.get(id).linked.exports) {
        // With nothing dropped, every module on the way is there already.
        if (!this.#keepsAll) this.#trace(id, id, target.exportName);
        this.#need(id, target.moduleId);
        this.#useTarget(target);
      }
    });
  }
}

const alone = new Purity({ ...localSurroundings, isReadable: () => false });

/** Whether the parts neither read nor change anything, so that their module can run at any time. */
export const isInert = (parts: readonly Part[]): boolean =>
  parts.every(({ evaluated }) => alone.isPure(evaluated));
