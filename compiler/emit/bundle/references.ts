// Rewrites a module of the program for its place in a bundle.

import { isConstant, type Binding } from "../../analysis/scope.js";
import { isGlobalName } from "../../globals.js";
import type { CheckedModule } from "../../module.js";
import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule } from "../../modules/graph.js";
import type {
  Expression,
  Identifier,
  Node,
  NodeOf,
  TaggedTemplateExpression,
} from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import {
  isSettled,
  namespaceMember,
  placeOf,
  readOnly,
  readThrough,
  renamed,
  targetsOf,
} from "../imports.js";
import { bodyOf, shownName, type ModuleBody } from "../module-body.js";
import { endsInlineScript, quote } from "../printer/literals.js";
import type { Role, Substitution } from "../substitute.js";
import { withinStack } from "../within-stack.js";
import type { BundleContext } from "./context.js";
import { rewriteDynamicImport } from "./lazy-imports.js";

export class ModuleRewriter implements Substitution {
  /** Imports from other wrapped modules that are copied once, before the body runs. */
  readonly copiedImports = new Map<string, ExportedBinding>();
  /** For each variable that the bundle's exports mirror, the accessor that writes both. */
  readonly mirrorWriters = new Map<Binding, string>();

  readonly module: GraphModule;
  readonly checked: CheckedModule;
  readonly isWrapped: boolean;
  readonly #context: BundleContext;
  readonly #targets: ReadonlyMap<Binding, ExportedBinding>;
  readonly #undeclared: ReadonlySet<Node>;
  readonly #ownNames = new Map<Binding, string>();

  constructor(module: GraphModule, context: BundleContext) {
    const checked = module.checked as CheckedModule;
    const isDeclared = (name: string): boolean =>
      isGlobalName(name, checked.options.compat) ||
      checked.ambientNames.has(name) ||
      context.injectedNames.has(name);
    this.module = module;
    this.#context = context;
    this.checked = checked;
    this.isWrapped = context.plan.wrapped.has(module.linked.id);
    this.#targets = targetsOf(module);
    this.#undeclared = new Set(
      [...checked.globals].flatMap(([name, nodes]) => (isDeclared(name) ? [] : nodes)),
    );
  }

  rewrite(): ModuleBody {
    const checked = this.checked;
    return withinStack(checked, () => bodyOf(checked.program.body, this.nameOf, this));
  }

  /** What one of the module's own top-level variables is called. */
  readonly nameOf = (binding: Binding): string => {
    const known = this.#ownNames.get(binding);
    if (known !== undefined) return known;
    const { names, variables } = this.#context;
    const name = !this.isWrapped
      ? variables.accessTo({ moduleId: this.module.linked.id, bindingName: binding.name }).name
      : shownName(binding) === binding.name
        ? binding.name
        : names.fresh("default");
    this.#ownNames.set(binding, name);
    return name;
  };

  readonly reference = (node: Node, role: Role): Expression | null => {
    if (node.type !== "Identifier") {
      const member = namespaceMember(this.#context.plan.graph, this.#targets, node, role);
      return member === null ? this.#globalMember(node, role) : this.#valueOf(member.target, node);
    }
    const { binding } = node;
    if (binding === null) return this.#undeclared.has(node) ? this.#guarded(node, role) : null;
    if (binding.scope !== this.checked.program.scope) return null;
    const target = this.#targets.get(binding);
    if (target !== undefined) return this.#imported(node, role, target);
    if (role === "write" && !isConstant(binding) && this.#context.mirrors.has(binding)) {
      const writer = this.mirrorWriters.get(binding) ?? this.#context.names.fresh(node.name);
      this.mirrorWriters.set(binding, writer);
      return build.member(placeOf(node), renamed(node, writer), "value");
    }
    const name = this.nameOf(binding);
    return name === node.name ? null : renamed(node, name);
  };

  readonly finish = (node: Node): Node => {
    switch (node.type) {
      case "RuntimeHelper":
        return renamed(node, this.#context.helpers.forLowering(node.name));
      case "ImportExpression":
        return rewriteDynamicImport(node, this.#context);
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        return this.#makesCode(node.callee)
          ? { ...node, callee: this.#refusal(node.callee) }
          : node;
      case "RegExpLiteral":
        return endsInlineScript(node.pattern) ? this.#regExpCall(node) : node;
      case "MetaProperty":
        return node.meta.name === "import" ? this.#importMeta(node) : node;
      case "TaggedTemplateExpression":
        return node.quasi.quasis.some(({ value }) => endsInlineScript(value.raw))
          ? this.#tagCall(node)
          : node;
      default:
        return node;
    }
  };

  #valueOf(target: ExportedBinding, node: Node): Expression {
    const { name, isReader } = this.#context.variables.accessTo(target);
    return isReader ? readThrough(node, name) : renamed(node, name);
  }

  #imported(node: Identifier, role: Role, target: ExportedBinding): Expression | null {
    const { plan, variables, helpers } = this.#context;
    const { name, isReader } = variables.accessTo(target);
    if (isReader && isSettled(plan.graph, this.module, target)) {
      this.copiedImports.set(node.name, target);
      return null;
    }
    if (role !== "write") return name === node.name ? null : this.#valueOf(target, node);
    const helper = build.identifier(placeOf(node), helpers.forModules("readOnly"));
    return readOnly(node, helper, this.#valueOf(target, node));
  }

  /** The host's own global of this name must stay out of reach. */
  #guarded(node: Identifier, role: Role): Expression {
    const { variables, helpers } = this.#context;
    const create = () => `${helpers.forModules("undeclared")}(${quote(node.name)})`;
    const guard = variables.constant(`undeclared ${node.name}`, node.name, create);
    return build.member(placeOf(node), renamed(node, guard), role === "typeof" ? "probe" : "value");
  }

  /** A global under a name that no scope of the program hides. */
  #global(node: Node, name: string): Expression {
    const alias = this.#context.variables.constant(`global ${name}`, name, () => name);
    return renamed(node, alias);
  }

  /** `globalThis.YAML` is the bundle's own where the host has none. */
  #globalMember(node: Node, role: Role): Expression | null {
    if (node.type !== "MemberExpression" || role === "write") return null;
    const name = isGlobal(node.object, "globalThis") ? staticName(node) : null;
    if (name === null || !this.#context.boundNames.includes(name)) return null;
    return build.logical(node, "??", [node, this.#global(node, name)]);
  }

  #makesCode(callee: Node): boolean {
    return isGlobal(callee, "Function") && !this.#context.allowsFunctionConstructor;
  }

  #refusal(callee: Node): Expression {
    return renamed(callee, this.#context.helpers.forModules("refusedFunctionConstructor"));
  }

  /** Each module has an object of its own, but all have the bundle's address. */
  #importMeta(node: Node): Node {
    if (this.module === this.#context.plan.entry) return node;
    const create = () => "{ __proto__: null, ...import.meta }";
    return renamed(node, this.#context.variables.constant(this, "importMeta", create));
  }

  /** An escape in a pattern would show in its `source`, so `<!--` goes into a string. */
  #regExpCall(node: NodeOf<"RegExpLiteral">): Expression {
    const texts = [node.pattern, node.flags].map((text) => build.literal(node, text));
    return build.call(node, this.#global(node, "RegExp"), texts);
  }

  /** A tag sees its template's raw text, so `</script` cannot be escaped in place. */
  #tagCall({ tag, quasi }: TaggedTemplateExpression): Expression {
    const { variables, helpers } = this.#context;
    const cooked = quasi.quasis.map(({ value }) => value.cooked);
    const lists = [cooked, quasi.quasis.map(({ value }) => value.raw)].map(
      (texts) => `[${texts.map((text) => (text === null ? "void 0" : quote(text))).join(", ")}]`,
    );
    const create = () => `${helpers.forModules("templateObject")}(${lists.join(", ")})`;
    const strings = renamed(quasi, variables.constant(quasi, "template", create));
    return build.call({ start: tag.start, end: quasi.end }, tag, [strings, ...quasi.expressions]);
  }
}
