// Whether a name can be read before its declaration has run: what hoisting allows and `const` does not.
//
// A time is an offset in the text of the frame that declares the name. Code in that frame runs at
// its own offset. Code in an inner function runs no earlier than the function is first in reach.

import type { Binding } from "../../analysis/scope.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import { isQuietValue, quietStatementTest } from "./quiet.js";
import { addTo, startsFrame, statementsOf, type Tree } from "./tree.js";

/** Before the module's first statement: only a cycle of imports gets there. */
export const beforeEvaluation = -1;

/** Functions that can be reached only through one name, and not before `since`. */
interface Holder {
  readonly binding: Binding;
  readonly since: number;
}

export class Timing {
  readonly #tree: Tree;
  readonly #inCycle: boolean;
  /** For each quiet statement, where the next one that is not quiet starts. */
  readonly #nextCall = new Map<Node, number>();
  /** By the declaration that holds the functions. */
  readonly #holders = new Map<Node, Holder>();
  readonly #firstReach = new Map<Node, number>();

  constructor(tree: Tree, inCycle: boolean) {
    this.#tree = tree;
    this.#inCycle = inCycle;
    this.#findQuietRuns();
    this.#findHolders();
    this.#propagate();
  }

  /** The earliest time at which the variable is read or written by this identifier. */
  earliestUse(identifier: Identifier, binding: Binding): number {
    const { holder, inner, path } = this.#placeOf(identifier, binding);
    if (path[0].type === "ExportSpecifier") return this.exportTime;
    if (holder !== null) return this.#firstReach.get(holder) ?? Infinity;
    return inner === null ? identifier.start : this.#firstCall(inner, path);
  }

  /** An importer waits for the module to finish, unless the two are in a cycle. */
  get exportTime(): number {
    return this.#inCycle ? beforeEvaluation : Infinity;
  }

  #findQuietRuns(): void {
    const isQuiet = quietStatementTest(this.#tree);
    for (const block of this.#tree.all("Program", "BlockStatement")) {
      // What follows a block's last statement may still belong to it: a loop's next test, a disposal.
      let next = block.type === "Program" ? block.end : block.end - 1;
      for (const statement of block.body.toReversed()) {
        if (isQuiet(statement)) this.#nextCall.set(statement, next);
        else next = statement.start;
      }
    }
  }

  #findHolders(): void {
    const tree = this.#tree;
    for (const node of tree.all("FunctionDeclaration", "ClassDeclaration", "VariableDeclarator")) {
      const binding = node.id?.type === "Identifier" ? node.id.binding : null;
      const value = node.type === "VariableDeclarator" ? node.init : node;
      if (
        binding === null ||
        !/Function|Class|Object|Array/.test(value?.type ?? "") ||
        !isQuietValue(value)
      )
        continue;
      // A `var` outlives its block, and a case can be jumped over; disposal calls a method.
      const block = tree.pathInFrame(node).find((ancestor) => statementsOf(ancestor) !== null);
      const isOuter =
        block === binding.scope.node ||
        (block && tree.parentOf(block) === binding.scope.node && startsFrame(binding.scope.node));
      if (!isOuter || binding.kind === "using") continue;
      this.#holders.set(node, {
        binding,
        since: node.type === "FunctionDeclaration" ? beforeEvaluation : node.end,
      });
    }
  }

  /** Each holder is reached when the first code that names it runs. */
  #propagate(): void {
    const named = new Map<Node, Node[]>();
    const reached: [Node, number][] = [];
    for (const [node, { binding }] of this.#holders) {
      const isExported =
        binding.exported || this.#tree.parentOf(node).type === "ExportDefaultDeclaration";
      if (isExported) reached.push([node, this.exportTime]);
      for (const identifier of this.#tree.occurrencesOf(binding)) {
        const { holder, inner, path } = this.#placeOf(identifier, binding);
        const [parent] = path;
        if (parent.type === "ExportSpecifier" || ("id" in parent && parent.id === identifier))
          continue;
        if (holder !== null) addTo(named, holder, node);
        else reached.push([node, this.#firstCall(inner ?? identifier, path)]);
      }
    }
    // Earliest first, so that most holders are settled at once. The list grows while it is read.
    for (const start of reached.toSorted(([, left], [, right]) => (left < right ? -1 : 1))) {
      const pending = [start];
      for (const [node, time] of pending) {
        const earliest = Math.max(time, this.#holders.get(node)?.since ?? time);
        if (earliest >= (this.#firstReach.get(node) ?? Infinity)) continue;
        this.#firstReach.set(node, earliest);
        for (const next of named.get(node) ?? []) pending.push([next, earliest]);
      }
    }
  }

  /** The outermost inner function around an identifier, what holds that, and the way up to the binding's frame. */
  #placeOf(
    identifier: Identifier,
    binding: Binding,
  ): { holder: Node | null; inner: Node | null; path: Node[] } {
    const path: Node[] = [];
    for (const ancestor of this.#tree.ancestorsOf(identifier)) {
      path.push(ancestor);
      if (ancestor === binding.scope.frame.node) break;
    }
    const depth = path.findLastIndex((node, index) => index < path.length - 1 && startsFrame(node));
    if (depth === -1) return { holder: null, inner: null, path };
    const holder = path.slice(depth, -1).find((node) => this.#holders.has(node)) ?? null;
    return { holder, inner: path[depth], path };
  }

  /** The earliest time at which a function that `node` gives can be called. */
  #firstCall(node: Node, path: readonly Node[]): number {
    if (node.type === "FunctionDeclaration") {
      const parent = this.#tree.parentOf(node);
      return parent.type === "ExportDefaultDeclaration"
        ? this.exportTime
        : this.#tree.parentOf(parent).start;
    }
    const outside = path.slice(path.indexOf(node) + 1);
    const statement = outside.find((_, index) => statementsOf(outside[index + 1] ?? null) !== null);
    return (statement && this.#nextCall.get(statement)) ?? node.start;
  }
}
