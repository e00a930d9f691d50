// The parts of runtime/ that a bundle calls. Only the declarations that it reaches are taken.

import type { Binding } from "../../analysis/scope.js";
import type { ExportedBinding } from "../../modules/exports.js";
import { ModuleGraph, type GraphModule } from "../../modules/graph.js";
import type { ModuleHost } from "../../modules/host.js";
import { evaluationOrder } from "../../modules/order.js";
import type { Node, Statement } from "../../syntax/ast.js";
import { javaScriptOptions } from "../check-javascript.js";
import { namespaceMember, renamed, targetsOf, topLevelBinding } from "../imports.js";
import { bodyOf, type ModuleBody } from "../module-body.js";
import { reachedVariables, type Names } from "./names.js";
import type { ModuleCache, PreparedModule } from "./prepare.js";

/** Gives the JavaScript of a file of the package, such as `runtime/index.js`. */
export type ReadRuntime = (path: string) => string;

const loweringHelpers = "runtime/index.js";
const moduleHelpers = "runtime/bundle/index.js";

const joinPath = (importerPath: string, specifier: string): string => {
  const segments = importerPath.split("/").slice(0, -1);
  for (const segment of specifier.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
};

const runtimeHost = (read: ReadRuntime): ModuleHost => ({
  resolve: ({ specifier }, importerId) => ({ kind: "module", id: joinPath(importerId, specifier) }),
  load: (id) => ({
    kind: "source",
    fileName: id,
    url: "",
    text: read(id),
    options: javaScriptOptions,
  }),
});

const statementsOf = ({ checked }: GraphModule): readonly Statement[] =>
  checked?.program.body ?? [];

export class Helpers {
  readonly #graph: ModuleGraph;
  readonly #prepared = new Map<string, PreparedModule>();
  readonly #names: Pick<Names, "claim">;
  readonly #nameByBinding = new Map<Binding, string>();
  /** In the order of discovery. It grows while it is read. */
  readonly #reached = new Map<Statement, GraphModule>();

  constructor(read: ReadRuntime, names: Pick<Names, "claim">, cache: ModuleCache) {
    this.#graph = new ModuleGraph(runtimeHost(read), (source, id) => {
      const prepared = cache.get(source, id);
      this.#prepared.set(id, prepared);
      return prepared.checked;
    });
    this.#names = names;
  }

  /** The bundle's name for an export of `goccia/runtime`. */
  forLowering(name: string): string {
    return this.#nameOfExport(loweringHelpers, name);
  }

  /** The same for runtime/bundle, which stands in for the module system. */
  forModules(name: string): string {
    return this.#nameOfExport(moduleHelpers, name);
  }

  /** All that was asked for, with what it needs. */
  collect(): ModuleBody {
    const bodies = new Map<Statement, ModuleBody>();
    for (const [statement, module] of this.#reached) {
      bodies.set(statement, this.#rewrite(statement, module));
    }
    const graph = this.#graph;
    const ordered = evaluationOrder(graph.modules.keys(), (id) => graph.get(id).linked.dependencies)
      .flatMap((id) => statementsOf(graph.get(id)))
      .flatMap((statement) => bodies.get(statement) ?? []);
    return {
      hoisted: ordered.flatMap(({ hoisted }) => hoisted),
      statements: ordered.flatMap(({ statements }) => statements),
    };
  }

  #nameOfExport(path: string, name: string): string {
    for (const module of this.#graph.load(path)) {
      const { declaredNames } = this.#prepared.get(module.linked.id) as PreparedModule;
      for (const { bindingName, localName } of reachedVariables(this.#graph, module)) {
        const isHidden = bindingName !== null && bindingName !== localName;
        if (isHidden && declaredNames.has(bindingName)) this.#names.claim(bindingName);
      }
    }
    const target = this.#graph.exports.resolve(path, name);
    if (typeof target === "string") throw new TypeError(`${path} has no helper '${name}'`);
    return this.#nameOfTarget(target);
  }

  #nameOfTarget({ moduleId, bindingName }: ExportedBinding): string {
    const module = this.#graph.get(moduleId);
    const binding = topLevelBinding(module, bindingName);
    if (binding === undefined) throw new TypeError(`A helper uses the namespace of ${moduleId}`);
    return this.#nameOf(binding, module);
  }

  #nameOf(binding: Binding, module: GraphModule): string {
    const known = this.#nameByBinding.get(binding);
    if (known !== undefined) return known;
    const name = this.#names.claim(binding.name);
    this.#nameByBinding.set(binding, name);
    const offset = binding.declaration.start;
    for (const statement of statementsOf(module)) {
      const declaresIt = statement.start <= offset && offset < statement.end;
      const hasEffect = !statement.type.endsWith("Declaration");
      if (declaresIt || hasEffect) this.#reached.set(statement, module);
    }
    return name;
  }

  #rewrite(statement: Statement, module: GraphModule): ModuleBody {
    const targets = targetsOf(module);
    const nameOf = (binding: Binding): string => {
      const target = targets.get(binding);
      return target === undefined ? this.#nameOf(binding, module) : this.#nameOfTarget(target);
    };
    const reference = (node: Node) => {
      const member = namespaceMember(this.#graph, targets, node, "read");
      if (member !== null) return renamed(node, this.#nameOfTarget(member.target));
      if (node.type !== "Identifier" || node.binding?.scope.kind !== "module") return null;
      const name = nameOf(node.binding);
      return name === node.name ? null : renamed(node, name);
    };
    return bodyOf([statement], nameOf, { reference, finish: (node) => node });
  }
}
