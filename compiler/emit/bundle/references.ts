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
import { isSettled, placeOf, readOnly, readThrough, renamed, targetsOf } from "../imports.js";
import { bodyOf, shownName, type ModuleBody } from "../module-body.js";
import { endsInlineScript, quote } from "../printer/literals.js";
import { statementsWith } from "../shake/parts.js";
import type { Role, Substitution } from "../substitute.js";
import { withinStack } from "../within-stack.js";
import { loaderStatement, rewriteRequire } from "./commonjs.js";
import type { BundleContext } from "./context.js";
import { rewriteDynamicImport } from "./lazy-imports.js";
import { factoryUnit } from "./load.js";
import { importedValue, type ImportedValue } from "./members.js";
import type { PreparedModule } from "./prepare.js";

export class ModuleRewriter implements Substitution {
  /** Imports from other wrapped modules that are copied once, before the body runs. */
  readonly copiedImports = new Map<string, ExportedBinding>();
  /** For each variable that the bundle's exports mirror, the accessor that writes both. */
  readonly mirrorWriters = new Map<Binding, string>();

  /** How many calls of `require` no longer need that function. */
  replacedRequires = 0;

  readonly module: GraphModule;
  readonly checked: CheckedModule;
  readonly isWrapped: boolean;
  /** The unit of the bundle that holds its code. */
  readonly unit: string;
  readonly #prepared: PreparedModule;
  readonly #context: BundleContext;
  readonly #targets: ReadonlyMap<Binding, ExportedBinding>;
  readonly #undeclared: ReadonlySet<Node>;
  readonly #ownNames = new Map<Binding, string>();
  /** The callees that stand for a method of a CommonJS module's exports. */
  readonly #methods = new Map<Node, Expression>();

  constructor(module: GraphModule, context: BundleContext) {
    const { id, kind } = module.linked;
    const prepared = context.plan.included.get(id) as PreparedModule;
    const { checked } = prepared;
    const isDeclared = (name: string): boolean =>
      prepared.isPackage ||
      context.platform?.hasGlobal(name) === true ||
      isGlobalName(name, checked.options.compat) ||
      checked.ambientNames.has(name) ||
      context.injectedNames.has(name);
    this.module = module;
    this.#context = context;
    this.checked = checked;
    this.#prepared = prepared;
    this.unit = kind === "commonjs" ? factoryUnit(id) : id;
    this.isWrapped = context.plan.wrapped.has(this.unit);
    this.#targets = targetsOf(module);
    this.#undeclared = new Set(
      [...checked.globals].flatMap(([name, nodes]) => (isDeclared(name) ? [] : nodes)),
    );
    if (this.#undeclared.size > 0) context.idsWithUndeclared.push(id);
  }

  rewrite(): ModuleBody {
    const { checked } = this;
    const { selection, shakes } = this.#context.plan;
    return withinStack(checked, () => {
      if (this.module.linked.kind === "commonjs") {
        return { hoisted: [], statements: [loaderStatement(this, this.#context)] };
      }
      const { body } = checked.program;
      return bodyOf(shakes ? statementsWith(body, selection.kept) : body, this.nameOf, this);
    });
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
      const member = importedValue(this.#context.plan.graph, this.#targets, node, role);
      return member === null ? this.#globalMember(node, role) : this.#member(node, role, member);
    }
    const { binding } = node;
    if (binding === null) return this.#free(node, role);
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
        return rewriteDynamicImport(node, this.unit, this.#context);
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        return this.#call(node);
      case "RegExpLiteral":
        return endsInlineScript(node.pattern) ? this.#regExpCall(node) : node;
      case "MetaProperty":
        return node.meta.name === "import" ? this.#importMeta(node) : node;
      case "TaggedTemplateExpression": {
        const tagged = { ...node, tag: this.#methods.get(node.tag) ?? node.tag };
        const isEscaped = node.quasi.quasis.some(({ value }) => endsInlineScript(value.raw));
        return isEscaped ? this.#tagCall(tagged) : tagged;
      }
      default:
        return node;
    }
  };

  #call(node: NodeOf<"CallExpression" | "OptionalCallExpression" | "NewExpression">): Node {
    const required = node.type === "CallExpression" ? rewriteRequire(node, this.#context) : null;
    if (required !== null) {
      this.replacedRequires += 1;
      return required;
    }
    const callee = this.#makesCode(node.callee)
      ? this.#refusal(node.callee)
      : this.#methods.get(node.callee);
    return callee === undefined ? node : { ...node, callee };
  }

  /** A package's build for bundlers expects `__esModule` to decide what a default import is. */
  #unwrapsDefault({ moduleId, bindingName }: ExportedBinding): boolean {
    const { kind } = this.#context.plan.graph.get(moduleId).linked;
    return this.#prepared.isForBundlers && bindingName === "default" && kind === "commonjs";
  }

  #valueOf(target: ExportedBinding, node: Node): Expression {
    const { variables, helpers } = this.#context;
    const { name, isReader } = variables.accessTo(target);
    if (!this.#unwrapsDefault(target))
      return isReader ? readThrough(node, name) : renamed(node, name);
    const at = placeOf(node);
    return build.call(at, build.identifier(at, helpers.forModules("defaultOf")), [
      renamed(node, name),
    ]);
  }

  #member(node: Node, role: Role, { steps, target }: ImportedValue): Expression {
    const { plan, variables } = this.#context;
    const value = this.#valueOf(target, node);
    const [ownerId, name] = steps[steps.length - 1];
    const owner = plan.graph.get(ownerId);
    if (role === "call" && owner.linked.kind === "commonjs" && name !== "default") {
      const at = placeOf(node);
      const exports = build.identifier(at, variables.exportsOf(owner));
      this.#methods.set(value, build.member(at, exports, build.literal(at, name)));
    }
    return value;
  }

  #free(node: Identifier, role: Role): Expression | null {
    if (this.#undeclared.has(node)) return this.#guarded(node, role);
    const { plan, variables, boundNames, injectedNames } = this.#context;
    if (injectedNames.has(node.name)) {
      // No file can assign to another's variable.
      if (role !== "write" || !plan.splits || !this.#isVariable(node)) return null;
      const create = () =>
        `{ get value() { return ${node.name}; }, set value(${node.name}$) { ${node.name} = ${node.name}$; } }`;
      const writer = variables.constant(`writer ${node.name}`, node.name, create);
      return build.member(placeOf(node), renamed(node, writer), "value");
    }
    const isHosts = this.checked.ambientNames.has(node.name) && boundNames.includes(node.name);
    if (!isHosts || !this.#isVariable(node)) return null;
    return build.member(placeOf(node), this.#global(node, "globalThis"), node.name);
  }

  /** The name of a key or of a member has no binding either. */
  #isVariable(node: Identifier): boolean {
    return this.checked.globals.get(node.name)?.includes(node) === true;
  }

  #imported(node: Identifier, role: Role, target: ExportedBinding): Expression | null {
    const { plan, variables, helpers } = this.#context;
    const { name, isReader } = variables.accessTo(target);
    if (isReader && isSettled(plan.graph, this.module, target)) {
      this.copiedImports.set(node.name, target);
      return null;
    }
    const isAsWritten = name === node.name && !this.#unwrapsDefault(target);
    if (role !== "write") return isAsWritten ? null : this.#valueOf(target, node);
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
    const isAllowed = this.#context.allowsFunctionConstructor || this.#prepared.isPackage;
    return isGlobal(callee, "Function") && !isAllowed;
  }

  #refusal(callee: Node): Expression {
    return renamed(callee, this.#context.helpers.forModules("refusedFunctionConstructor"));
  }

  /** Each module has an object of its own, but all have the bundle's address. */
  #importMeta(node: Node): Node {
    if (this.#context.plan.entryIds.includes(this.module.linked.id)) return node;
    const create = () => "{ __proto__: null, ...import.meta }";
    return renamed(node, this.#context.variables.constant(this, "importMeta", create, this.unit));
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
