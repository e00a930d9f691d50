import { duplicateDeclaration } from "../../diagnostics/catalogue/early-errors.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import type { Binding, BindingKind, Scope, ScopeKind } from "../scope.js";

/** The names that can be seen from some place: those of a scope, or one that a pattern binds. */
export interface Environment {
  readonly names: ReadonlyMap<string, Binding>;
  readonly parent: Environment | null;
}

const frameKinds: ReadonlySet<ScopeKind> = new Set([
  "module",
  "function",
  "initialiser",
  "static-block",
]);
const hoistedKinds: ReadonlySet<BindingKind> = new Set(["var", "function", "private", "implicit"]);

class ResolvedScope implements Scope {
  readonly kind: ScopeKind;
  readonly node: Node;
  readonly parent: Scope | null;
  readonly frame: Scope;
  readonly bindings: Scope["bindings"] = [];
  readonly names: Scope["names"] = new Map();
  readonly functions: Scope["functions"] = [];

  constructor(kind: ScopeKind, node: Node, parent: Scope | null) {
    this.kind = kind;
    this.node = node;
    this.parent = parent;
    this.frame = parent === null || frameKinds.has(kind) ? this : parent.frame;
  }
}

/** Gives a name storage in a scope, without making it visible. */
export const allocate = (
  scope: Scope,
  name: string,
  kind: BindingKind,
  identifier: Identifier | null,
  declaration: Node,
): Binding => {
  const binding: Binding = {
    name,
    kind,
    scope,
    index: scope.bindings.length,
    identifier,
    declaration,
    references: [],
    captured: false,
    assigned: false,
    exported: false,
    hasDeadZone: false,
    initialised: hoistedKinds.has(kind),
  };
  scope.bindings.push(binding);
  if (identifier !== null) identifier.binding = binding;
  return binding;
};

/** The frame that owns `this`: arrows have none of their own. */
const receiverFrameOf = ({ frame }: Scope): Scope =>
  frame.node.type === "ArrowFunctionExpression" && frame.parent !== null
    ? receiverFrameOf(frame.parent)
    : frame;

const lookUp = (environment: Environment | null, name: string): Binding | null =>
  environment && (environment.names.get(name) ?? lookUp(environment.parent, name));

/**
 * The state of one walk over a program. The walk follows the order of evaluation, and
 * enters a function where it is made. So a binding that is not yet `initialised` when
 * a reference is met may be in its dead zone there, and any other cannot be.
 */
export class Resolver {
  readonly diagnostics: Diagnostic[] = [];
  readonly globals = new Map<string, Identifier[]>();
  /** Whether the program has patterns, whose bindings need a scope in each iteration. */
  readonly hasPatterns: boolean;
  scope: Scope;
  environment: Environment;

  constructor(program: Node, hasPatterns: boolean) {
    this.hasPatterns = hasPatterns;
    this.scope = new ResolvedScope("module", program, null);
    this.environment = { names: this.scope.names, parent: null };
  }

  /** Runs `visit` in a new scope, and gives that scope. */
  within(kind: ScopeKind, node: Node, visit: () => void): Scope {
    const { scope: outer, environment } = this;
    const scope = new ResolvedScope(kind, node, outer);
    this.scope = scope;
    this.environment = { names: scope.names, parent: environment };
    visit();
    this.scope = outer;
    this.environment = environment;
    return scope;
  }

  define(
    name: string,
    kind: BindingKind,
    identifier: Identifier | null,
    declaration: Node,
  ): Binding {
    const binding = allocate(this.scope, name, kind, identifier, declaration);
    if (this.scope.names.has(name)) this.reportDuplicate(identifier ?? declaration, name);
    else this.scope.names.set(name, binding);
    return binding;
  }

  reportDuplicate(at: Node, name: string): void {
    this.diagnostics.push(duplicateDeclaration(at, name));
  }

  /** The binding that a name means here, noted as captured if it is another frame's. */
  find(name: string): Binding | null {
    const binding = lookUp(this.environment, name);
    if (binding !== null && binding.scope.frame !== this.scope.frame) binding.captured = true;
    return binding;
  }

  implicit(name: "this" | "new.target" | "super" | "arguments"): Binding {
    const frame = receiverFrameOf(this.scope);
    const binding = frame.names.get(name) ?? allocate(frame, name, "implicit", null, frame.node);
    frame.names.set(name, binding);
    if (frame !== this.scope.frame) binding.captured = true;
    return binding;
  }

  reference(identifier: Identifier): Binding | null {
    const { name } = identifier;
    const hasArguments = name === "arguments" && receiverFrameOf(this.scope).kind === "function";
    const binding = hasArguments ? this.implicit(name) : this.find(name);
    identifier.binding = binding;
    identifier.mayBeUninitialised = binding !== null && !binding.initialised;
    if (binding === null) {
      if (this.globals.get(name)?.push(identifier) === undefined)
        this.globals.set(name, [identifier]);
    } else {
      binding.references.push(identifier);
      binding.hasDeadZone ||= identifier.mayBeUninitialised;
    }
    return binding;
  }

  assign(identifier: Identifier): void {
    const binding = this.reference(identifier);
    if (binding !== null) binding.assigned = true;
  }
}
