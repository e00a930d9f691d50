// Rewrites a module so that all it needs from outside comes through one object, the `runtime`
// of runtime/native/backend.ts.

import type { Binding } from "../../analysis/scope.js";
import type { CheckedModule } from "../../module.js";
import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule, ModuleGraph } from "../../modules/graph.js";
import type { Expression, Node, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { uniqueNamesFor, type UniqueName } from "../../syntax/unique-names.js";
import {
  isSettled,
  namespaceMember,
  placeOf,
  readOnly,
  readThrough,
  renamed,
  targetsOf,
  topLevelBinding,
} from "../imports.js";
import { shownName } from "../module-body.js";
import { quote } from "../printer/literals.js";
import type { Role, Substitution } from "../substitute.js";
import { countSteps } from "./count-steps.js";
import { trackThrowSites, type SiteTracking } from "./throw-sites.js";

export class RealmRewriter implements Substitution, SiteTracking {
  readonly runtime: string;
  readonly lastAwait: string;
  readonly caught: string;
  /** Statements for when the module is instantiated. */
  readonly beforeLinking: string[] = [];
  /** Statements for when its dependencies have run. Each copies a value that is final by then. */
  readonly beforeBody: string[] = [];

  readonly #module: GraphModule;
  readonly #graph: ModuleGraph;
  readonly #countsSteps: boolean;
  readonly #uniqueName: UniqueName;
  readonly #targets: ReadonlyMap<Binding, ExportedBinding>;
  /** Outside a function this names nothing, but the module is about to stand in one. */
  readonly #freeArguments: ReadonlySet<Node>;
  readonly #variables = new Map<Binding | string, string>();

  constructor(module: GraphModule, graph: ModuleGraph, countsSteps: boolean) {
    const { program, globals } = module.checked as CheckedModule;
    this.#module = module;
    this.#graph = graph;
    this.#countsSteps = countsSteps;
    this.#uniqueName = uniqueNamesFor(program);
    this.#targets = targetsOf(module);
    this.#freeArguments = new Set(globals.get("arguments"));
    this.runtime = this.#uniqueName("runtime");
    this.lastAwait = this.#uniqueName("lastAwait");
    this.caught = this.#uniqueName("error");

    for (const [{ name }, target] of this.#targets) {
      if (!isSettled(graph, module, target)) continue;
      this.beforeBody.push(`const ${name} = ${this.runtime}.imported(${quote(name)});`);
    }
    for (const name of new Set(module.record.localExports.map(({ localName }) => localName))) {
      const variable = this.nameOf(topLevelBinding(module, name) as Binding);
      this.beforeLinking.push(`${this.runtime}.share(${quote(name)}, () => ${variable});`);
    }
  }

  readonly nameOf = (binding: Binding): string =>
    binding.name === shownName(binding) ? binding.name : this.#variable(binding, "default");

  readonly callRuntime = (at: Span, name: string, ...values: Expression[]): Expression =>
    build.call(at, this.#ofRuntime(at, name), values);

  readonly reference = (node: Node, role: Role): Expression | null => {
    if (node.type !== "Identifier") return this.#namespaceMember(node, role);
    if (this.#freeArguments.has(node)) {
      const at = placeOf(node);
      if (role === "typeof") return build.undefinedValue(at);
      return this.callRuntime(at, "undeclared", build.literal(at, node.name));
    }
    const { binding } = node;
    const target = binding && this.#targets.get(binding);
    if (!target || isSettled(this.#graph, this.#module, target)) return null;
    const reader = this.#variable(binding, node.name, (name) => {
      const binder = `(cell) => { ${name} = cell; }`;
      this.beforeLinking.push(
        `let ${name}; ${this.runtime}.onBind(${quote(node.name)}, ${binder});`,
      );
    });
    const value = readThrough(node, reader);
    return role === "write" ? readOnly(node, this.#ofRuntime(node, "readOnly"), value) : value;
  };

  readonly finish = (node: Node): Node => {
    switch (node.type) {
      case "RuntimeHelper": {
        const declare = (name: string) =>
          this.beforeLinking.push(`const ${name} = ${this.runtime}.helper(${quote(node.name)});`);
        return renamed(node, this.#variable(node.name, node.name, declare));
      }
      case "MetaProperty":
        return node.meta.name === "import" ? this.callRuntime(node, "meta") : node;
      case "ImportExpression": {
        const values = node.options === null ? [node.source] : [node.source, node.options];
        return this.callRuntime(node, "import", ...values);
      }
      default: {
        const tracked = trackThrowSites(node, this);
        if (!this.#countsSteps) return tracked;
        return countSteps(tracked, (at) => this.callRuntime(at, "step"));
      }
    }
  };

  /** A namespace is a proxy, which is slow to read. */
  #namespaceMember(node: Node, role: Role): Expression | null {
    const member = namespaceMember(this.#graph, this.#targets, node, role);
    if (member === null || !isSettled(this.#graph, this.#module, member.target)) return null;
    const access = `${member.namespace.name}[${quote(member.exportName)}]`;
    const declare = (name: string) => this.beforeBody.push(`const ${name} = ${access};`);
    return renamed(node, this.#variable(access, member.exportName, declare));
  }

  #ofRuntime(at: Span, name: string): Expression {
    return build.member(at, build.identifier(at, this.runtime), name);
  }

  /** Declares a variable the first time that `key` needs one. */
  #variable(key: Binding | string, hint: string, declare?: (name: string) => void): string {
    const known = this.#variables.get(key);
    if (known !== undefined) return known;
    const name = this.#uniqueName(hint);
    this.#variables.set(key, name);
    declare?.(name);
    return name;
  }
}
