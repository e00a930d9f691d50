// Which functions the program may use as constructors: what `function` can be, and an arrow or a
// method cannot. The search runs backwards from each such use. Members go by their names alone.
// It can lose the trail, so it proves nothing: it only holds `--fix-unsafe` back.

import type { Binding } from "../../analysis/scope.js";
import type { ImportEntry } from "../../modules/record.js";
import type { Node, NodeOf } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import { constructorUses } from "./constructor-uses.js";
import { addTo, type Tree } from "./tree.js";
import type { Source, Values } from "./values.js";

/** What one module needs to know of the others. */
export interface Constructed {
  /** The names of members and exports whose values may be constructors. */
  readonly names: ReadonlySet<string>;
  /** Whether a constructor may be called on an object that exists, as in `Base.call(this)`. */
  readonly hasOldSubclasses: boolean;
}

export const nothingConstructed: Constructed = { names: new Set(), hasOldSubclasses: false };

/** A name stands for whatever is stored under it. */
type Lead = Source | { readonly type: "name"; readonly name: string };

const named = (name: string): Lead => ({ type: "name", name });

/** A module among others. */
export interface Place {
  readonly id: string;
  /** The id of the module that each specifier names, or null if that cannot be told. */
  readonly targets: ReadonlyMap<string, string | null>;
}

export const alone: Place = { id: "", targets: new Map() };

/** Most modules have a default export, so that one goes by its module's id too. */
const defaultOf = (id: string): string => `default of ${id}`;

const importedAs = (
  { module }: Tree,
  { targets }: Place,
  { request, importName }: Pick<ImportEntry, "request" | "importName">,
): Lead => {
  if (importName !== "default") return named(importName ?? "*");
  const { specifier } = module.record.requests[request];
  const target = targets.get(specifier);
  return named(target === null ? importName : defaultOf(target ?? specifier));
};

const storesByName = (tree: Tree, values: Values, place: Place): Map<string | null, Lead[]> => {
  const stores = new Map<string | null, Lead[]>();
  for (const node of tree.all("MemberExpression")) {
    const parent = tree.parentOf(node);
    if (tree.isWritten(node))
      addTo(
        stores,
        staticName(node),
        parent.type === "AssignmentExpression" ? parent.right : "unknown",
      );
  }
  for (const node of tree.all(
    "ObjectProperty",
    "ClassProperty",
    "ClassPrivateProperty",
    "ClassAccessorProperty",
  )) {
    if (tree.parentOf(node).type !== "ObjectPattern")
      addTo(stores, staticName(node), node.value ?? "undefined");
  }
  for (const node of tree.all("ObjectMethod", "ClassMethod", "ClassPrivateMethod")) {
    // A method is no constructor, but its name is taken.
    const results: readonly Source[] = node.kind === "get" ? values.resultsOf(node) : ["undefined"];
    for (const result of results) addTo(stores, staticName(node), result);
  }
  const { record, program } = tree.module;
  for (const { exportName, localName } of record.localExports) {
    const binding = program.scope?.names.get(localName);
    for (const source of binding ? values.sourcesOf(binding) : [])
      addTo(stores, exportName, source);
  }
  for (const { declaration } of tree.all("ExportDefaultDeclaration"))
    addTo(stores, "default", declaration);
  for (const entry of record.indirectExports)
    addTo(stores, entry.exportName, importedAs(tree, place, entry));
  stores.set(defaultOf(place.id), stores.get("default") ?? []);
  return stores;
};

const isRequire = (node: Node): boolean =>
  node.type === "CallExpression" && isGlobal(node.callee, "require");

const callsBase = ({ callee, arguments: [receiver] }: NodeOf<"CallExpression">): boolean => {
  if (callee.type !== "MemberExpression" || receiver?.type !== "ThisExpression") return false;
  const { object } = callee;
  const name = object.type === "Identifier" ? object.name : staticName(object);
  return (
    /^(?:call|apply)$/.test(staticName(callee) ?? "") &&
    /^_*(?:\p{Lu}|super|parent|base|constructor)/u.test(name ?? "")
  );
};

/** What a literal that is given to a variable holds. */
const itemsOf = (source: Source): Lead[] => {
  if (typeof source === "string") return [];
  if (source.type === "ArrayExpression") return source.elements.filter((item) => item !== null);
  if (source.type !== "ObjectExpression") return [];
  return source.properties.flatMap((item) => (item.type === "ObjectProperty" ? item.value : []));
};

export class Constructors implements Constructed {
  readonly names = new Set<string>();
  readonly hasOldSubclasses: boolean;
  readonly #tree: Tree;
  readonly #values: Values;
  readonly #place: Place;
  readonly #stores: ReadonlyMap<string | null, readonly Lead[]>;
  readonly #seen = new Set<Node | Binding>();

  constructor(tree: Tree, values: Values, elsewhere: Constructed, place: Place) {
    this.#tree = tree;
    this.#values = values;
    this.#place = place;
    this.#stores = storesByName(tree, values, place);
    this.hasOldSubclasses =
      elsewhere.hasOldSubclasses || tree.all("CallExpression").some(callsBase);
    // The built-ins construct what they find under `constructor`.
    const pending = [
      ...constructorUses(tree, values),
      ...["constructor", ...elsewhere.names].map(named),
    ];
    for (const lead of pending) for (const next of this.#follow(lead)) pending.push(next);
  }

  /** Whether a use as a constructor leads back to this function. */
  has(node: Node): boolean {
    return this.#seen.has(node);
  }

  /** Whether the module stores anything under this name. */
  defines(name: string): boolean {
    return this.#stores.has(name);
  }

  #follow(lead: Lead): readonly Lead[] {
    if (typeof lead === "string") return [];
    if (lead.type === "name")
      return this.names.size < this.names.add(lead.name).size
        ? (this.#stores.get(lead.name) ?? [])
        : [];
    if (this.#seen.size === this.#seen.add(lead).size) return [];
    switch (lead.type) {
      case "Identifier":
        // A global is a member of `globalThis`.
        return lead.binding === null ? [named(lead.name)] : this.#followBinding(lead.binding);
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const name = staticName(lead);
        const holder = lead.object.type === "Identifier" ? lead.object.binding : null;
        if (name === null || /^\d/.test(name))
          return (holder === null ? [lead.object] : this.#values.sourcesOf(holder)).flatMap(
            itemsOf,
          );
        if (name === "constructor" || this.#isForeign(lead.object)) return [named(name)];
        // A computed key may be this name.
        return [named(name), ...(this.#stores.get(null) ?? [])];
      }
      case "CallExpression": {
        if (isRequire(lead)) return [named("exports")];
        if (lead.callee.type === "MemberExpression" && staticName(lead.callee) === "bind")
          return [lead.callee.object];
        const callee = this.#values.functionOf(lead.callee);
        return callee === null ? lead.arguments : this.#values.resultsOf(callee);
      }
      case "ConditionalExpression":
        return [lead.consequent, lead.alternate];
      case "LogicalExpression":
        return [lead.left, lead.right];
      case "AssignmentExpression":
        return [lead.right];
      case "SequenceExpression":
        return lead.expressions.slice(-1);
      case "NewExpression":
        return isGlobal(lead.callee, "Proxy") ? lead.arguments.slice(0, 1) : [];
      default:
        return [];
    }
  }

  #followBinding(binding: Binding): readonly Lead[] {
    if (this.#seen.size === this.#seen.add(binding).size) return [];
    if (binding.kind === "import")
      return this.#tree.module.record.imports
        .filter(({ localName }) => localName === binding.name)
        .map((entry) => importedAs(this.#tree, this.#place, entry));
    const members = this.#tree.occurrencesOf(binding).flatMap((use) => this.#takenApartAs(use));
    return [...this.#values.sourcesOf(binding), ...members];
  }

  /** What a variable gets from its place in a pattern: a member, or its default. */
  #takenApartAs(use: Node): Lead[] {
    const parent = this.#tree.parentOf(use);
    if (parent.type === "AssignmentPattern")
      return parent.left === use ? [parent.right, ...this.#takenApartAs(parent)] : [];
    const isMember =
      parent.type === "ObjectProperty" && this.#tree.parentOf(parent).type === "ObjectPattern";
    const name = isMember ? staticName(parent) : null;
    return name === null ? [] : [named(name)];
  }

  /** Whether an object is a built-in or another module. */
  #isForeign(node: Node): boolean {
    if (node.type === "MemberExpression") return this.#isForeign(node.object);
    if (node.type !== "Identifier") return isRequire(node);
    if (node.binding === null || node.binding.kind === "import") return true;
    return this.#values
      .sourcesOf(node.binding)
      .every((source) => source === "undefined" || (source !== "unknown" && isRequire(source)));
  }
}
