import type { FunctionDeclaration, Identifier, Node } from "../syntax/ast.js";

export type BindingKind =
  | "let"
  | "const"
  | "using"
  | "var"
  | "function"
  | "class"
  | "enum"
  | "parameter"
  | "catch"
  | "import"
  /** A function expression's, a class's or an enum's name, as seen from inside it. */
  | "own-name"
  | "enum-member"
  /** A class's `#name`. */
  | "private"
  /** `this`, `new.target`, `super` or `arguments`: present only in a frame that uses it. */
  | "implicit";

export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  /** Its place in `scope.bindings`. */
  readonly index: number;
  /** The first identifier that declares it, if any does. */
  readonly identifier: Identifier | null;
  /** The declarator, function, class, clause, specifier, member or pattern that declares it. */
  readonly declaration: Node;
  /** Every identifier that names it, apart from `identifier`. */
  readonly references: Identifier[];
  /** Whether another frame than its own reaches it. */
  captured: boolean;
  /** Whether anything but its first declaration writes to it. */
  assigned: boolean;
  exported: boolean;
  /** Whether any of its references is marked `mayBeUninitialised`. */
  hasDeadZone: boolean;
  /** The resolver's own: whether it is sure to have a value at the node being visited. */
  initialised: boolean;
}

export type ScopeKind =
  // A frame: each run of the scope is one call.
  | "module"
  | "function"
  | "initialiser"
  | "static-block"
  // Within a frame.
  | "body"
  | "block"
  | "switch"
  | "loop"
  | "catch"
  | "class"
  | "enum";

export interface Scope {
  readonly kind: ScopeKind;
  readonly node: Node;
  /** The next scope outwards that some node holds in its `scope` field. */
  readonly parent: Scope | null;
  /** The frame that this scope is, or is within. */
  readonly frame: Scope;
  /** Everything that is stored here. */
  readonly bindings: Binding[];
  /** The same by name, without what patterns bind. */
  readonly names: Map<string, Binding>;
  /** Declarations to instantiate on entry, in source order. */
  readonly functions: FunctionDeclaration[];
}

const constantKinds: ReadonlySet<BindingKind> = new Set([
  "const",
  "using",
  "enum",
  "import",
  "own-name",
  "enum-member",
]);

/** Whether an assignment to the binding throws a TypeError. */
export const isConstant = (binding: Binding): boolean => constantKinds.has(binding.kind);
