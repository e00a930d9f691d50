import type { Binding } from "../../analysis/scope.js";
import { forever } from "../../forever.js";
import type { CheckedModule } from "../../module.js";
import type {
  FunctionNode,
  Identifier,
  Node,
  NodeOf,
  NodeType,
  Span,
  Statement,
} from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { leavesOf, targetOf } from "../../syntax/targets.js";

export const contains = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

export const isFunction = (node: Node): node is FunctionNode => "params" in node;

/** Whether the code in a node runs at another time than the code around it. */
export const startsFrame = (node: Node): boolean =>
  isFunction(node) || /^(?:Program|StaticBlock|Class\w*Property)$/.test(node.type);

/** The statements that a node holds as a list. */
export const statementsOf = (node: Node | null): readonly Statement[] | null => {
  if (node?.type === "SwitchCase") return node.consequent;
  return node?.type === "Program" || node?.type === "BlockStatement" || node?.type === "StaticBlock"
    ? node.body
    : null;
};

/** An import or a directive: what new code goes after. */
export const isPreamble = (statement: Statement): boolean =>
  statement.type === "ImportDeclaration" ||
  (statement.type === "ExpressionStatement" && statement.expression.type === "StringLiteral");

export const addTo = <Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void => {
  if (lists.get(key)?.push(value) === undefined) lists.set(key, [value]);
};

/** A module's tree, indexed to be read upwards and by binding. */
export class Tree {
  readonly module: CheckedModule;
  /** Whether a repair has to keep it right for TypeScript's checker, and may write types. */
  readonly isTypeScript: boolean;
  readonly #parents = new Map<Node, Node | null>();
  readonly #byType = new Map<NodeType, Node[]>();
  readonly #occurrences = new Map<Binding, Identifier[]>();
  /** The names that the module declares somewhere, and the globals that it assigns to. */
  readonly #ownNames = new Set<string>();
  readonly #written = new Set<Node>();

  constructor(module: CheckedModule) {
    this.module = module;
    this.isTypeScript = /\.(?:[cm]?ts|tsx)$/i.test(module.file.fileName);
    walk(module.program, (node, parent) => {
      this.#parents.set(node, parent);
      addTo(this.#byType, node.type, node);
      const target = node.type === "VariableDeclarator" ? node.id : targetOf(node);
      for (const leaf of leavesOf(target)) this.#written.add(leaf);
      if (node.type !== "Identifier") return;
      if (node.binding !== null) addTo(this.#occurrences, node.binding, node);
      if (node.binding !== null || this.#written.has(node)) this.#ownNames.add(node.name);
    });
  }

  /** Parents before their children, within each type. */
  all<Type extends NodeType>(...types: Type[]): NodeOf<Type>[] {
    return types.flatMap((type) => (this.#byType.get(type) ?? []) as NodeOf<Type>[]);
  }

  get bindings(): Iterable<Binding> {
    return this.#occurrences.keys();
  }

  /** Every identifier that names a binding, its declarations included. */
  occurrencesOf(binding: Binding): readonly Identifier[] {
    return this.#occurrences.get(binding) ?? [];
  }

  /** The program is its own parent. */
  parentOf(node: Node): Node {
    return this.#parents.get(node) ?? node;
  }

  /** Nearest first. */
  *ancestorsOf(node: Node): Generator<Node> {
    let ancestor = this.#parents.get(node) ?? null;
    for (const _ of forever) {
      if (ancestor === null) return;
      yield ancestor;
      ancestor = this.#parents.get(ancestor) ?? null;
    }
  }

  /** The nodes around `node` that run when it does, nearest first, ending with the frame's own. */
  pathInFrame(node: Node): Node[] {
    const path: Node[] = [];
    for (const ancestor of this.ancestorsOf(node)) {
      path.push(ancestor);
      if (startsFrame(ancestor)) break;
    }
    return path;
  }

  /** Whether a name or a member is declared with a variable, or assigned to. */
  isWritten(node: Node): boolean {
    return this.#written.has(node);
  }

  isDeleted(node: Node): boolean {
    const parent = this.parentOf(node);
    return parent.type === "UnaryExpression" && parent.operator === "delete";
  }

  /** Whether code that a fix writes can name a global anywhere in the module, and get the built-in. */
  isBuiltIn(name: string): boolean {
    return !this.#ownNames.has(name);
  }

  /** A script's top-level names belong to every other script too. */
  isSharedWithScripts(binding: Binding): boolean {
    return (
      this.module.options.sourceType === "script" && binding.scope === this.module.program.scope
    );
  }

  /** Whether a name declared beside this statement would be shared with other scripts. */
  isAtSharedTop(statement: Node): boolean {
    return (
      this.module.options.sourceType === "script" && this.parentOf(statement).type === "Program"
    );
  }

  /** The call of which `node` is the callee. */
  callOf(node: Node): NodeOf<"CallExpression" | "OptionalCallExpression"> | null {
    const parent = this.parentOf(node);
    const isCall = parent.type === "CallExpression" || parent.type === "OptionalCallExpression";
    return isCall && parent.callee === node ? parent : null;
  }

  /** The member expression of which `node` is the object. */
  memberOf(node: Node): NodeOf<"MemberExpression" | "OptionalMemberExpression"> | null {
    const parent = this.parentOf(node);
    return "object" in parent && parent.object === node ? parent : null;
  }
}

/** `this`, `new.target` or `arguments`, if the function uses its own. */
export const implicitOf = (node: FunctionNode, name: string): Binding | undefined =>
  node.scope?.bindings.find((binding) => binding.kind === "implicit" && binding.name === name);
