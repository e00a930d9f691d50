// The kinds of value that an expression can give. Annotations are not believed: nothing enforces them.

import type { Binding } from "../../analysis/scope.js";
import type { Node, NodeOf } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import {
  anything,
  arrayMethods,
  globalFunctions,
  globalValues,
  isAlways,
  kind,
  mayBe,
  nothing,
  nullish,
  numberMethods,
  objects,
  regexpMethods,
  stringMethods,
  type Kinds,
} from "./kinds.js";
import type { Tree } from "./tree.js";
import type { Source, Values } from "./values.js";

const mostRounds = 30;

const fixedKinds: Readonly<Partial<Record<Node["type"], Kinds>>> = {
  NumericLiteral: kind.number,
  StringLiteral: kind.string,
  TemplateLiteral: kind.string,
  ForInStatement: kind.string,
  BooleanLiteral: kind.boolean,
  IsExpression: kind.boolean,
  BigIntLiteral: kind.bigint,
  NullLiteral: kind.null,
  ArrayExpression: kind.array,
  RegExpLiteral: kind.regexp,
  ObjectExpression: kind.otherObject,
  FunctionDeclaration: kind.otherObject,
  FunctionExpression: kind.otherObject,
  ArrowFunctionExpression: kind.otherObject,
};

const methodTables = [
  [kind.string, stringMethods],
  [kind.array, arrayMethods],
  [kind.number, numberMethods],
  [kind.regexp, regexpMethods],
] as const;

const onlyIf = (condition: boolean, kinds: Kinds): Kinds => (condition ? kinds : nothing);

/** Mixing a BigInt with a number throws, so one operand can decide for both. */
const arithmetic = (left: Kinds, right: Kinds): Kinds =>
  onlyIf(mayBe(left, ~kind.bigint) && mayBe(right, ~kind.bigint), kind.number) |
  onlyIf(mayBe(left, kind.bigint | objects) && mayBe(right, kind.bigint | objects), kind.bigint);

const operation = (operator: string, left: Kinds, right: Kinds): Kinds => {
  if (/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return kind.boolean;
  if (operator === "&&") return (left & ~objects) | right;
  if (operator === "||" || operator === "??") return (left & ~nullish) | right;
  if (operator !== "+") return arithmetic(left, right);
  return (
    onlyIf(mayBe(left | right, kind.string | objects), kind.string) |
    arithmetic(left & ~kind.string, right & ~kind.string)
  );
};

export class Types {
  readonly #tree: Tree;
  readonly #values: Values;
  /** Of variables, and of the results of functions. They start empty and grow until nothing changes. */
  readonly #kinds = new Map<Binding | Node, Kinds>();
  /** The members that the module assigns to, whose built-in meaning cannot be counted on. */
  readonly #patched: ReadonlySet<string | null>;
  readonly #isSettled: boolean = false;

  constructor(tree: Tree, values: Values) {
    this.#tree = tree;
    this.#values = values;
    this.#patched = new Set(
      tree
        .all("MemberExpression")
        .filter((node) => tree.isWritten(node))
        .map(staticName),
    );
    const functions = tree.all(
      "FunctionDeclaration",
      "FunctionExpression",
      "ArrowFunctionExpression",
    );
    const equations = [
      ...[...tree.bindings].map((binding) => [binding, values.sourcesOf(binding)] as const),
      ...functions.map((node) => [node, values.resultsOf(node)] as const),
    ];
    for (const _ of Array(mostRounds).keys()) {
      if (equations.filter(([key, sources]) => this.#widen(key, sources)).length > 0) continue;
      this.#isSettled = true;
      break;
    }
  }

  of(node: Node): Kinds {
    return this.#isSettled ? this.#of(node) : anything;
  }

  isPatched(member: string): boolean {
    return this.#patched.has(member);
  }

  #widen(key: Binding | Node, sources: readonly Source[]): boolean {
    const before = this.#kinds.get(key) ?? nothing;
    const after = before === anything ? before : before | this.#ofAny(sources);
    this.#kinds.set(key, after);
    return after !== before;
  }

  #ofAny(sources: readonly Source[]): Kinds {
    return sources.reduce((kinds, source) => kinds | this.#of(source), nothing);
  }

  #of(node: Source): Kinds {
    if (typeof node === "string") return node === "undefined" ? kind.undefined : anything;
    switch (node.type) {
      case "Identifier":
        return node.binding === null
          ? (globalValues.get(node.name) ?? anything)
          : (this.#kinds.get(node.binding) ?? nothing);
      case "UnaryExpression":
      case "UpdateExpression":
        return this.#ofUnary(node);
      case "BinaryExpression":
      case "LogicalExpression":
        return operation(node.operator, this.#of(node.left), this.#of(node.right));
      case "AssignmentExpression":
        return node.operator === "="
          ? this.#of(node.right)
          : operation(node.operator.slice(0, -1), this.#of(node.left), this.#of(node.right));
      case "ConditionalExpression":
        return this.#ofAny([node.consequent, node.alternate]);
      case "SequenceExpression":
        return this.#ofAny(node.expressions.slice(-1));
      case "MemberExpression":
        return this.#ofMember(node);
      case "CallExpression":
        return this.#ofCall(node);
      case "NewExpression":
        return this.#builtInName(node.callee) === "Array" ? kind.array : objects;
      case "ForOfStatement":
        return node.await ? anything : this.#ofItems(node.right);
      default:
        return fixedKinds[node.type] ?? anything;
    }
  }

  #ofUnary({ operator, argument }: NodeOf<"UnaryExpression" | "UpdateExpression">): Kinds {
    if (operator === "typeof") return kind.string;
    if (operator === "void") return kind.undefined;
    if (operator === "!" || operator === "delete") return kind.boolean;
    if (operator === "+") return kind.number;
    const operand = this.#of(argument);
    return arithmetic(operand, operand);
  }

  #ofMember(node: NodeOf<"MemberExpression">): Kinds {
    if (/^(?:Math|Number)\.[A-Z_\d]+$/.test(this.#builtInName(node) ?? "")) return kind.number;
    const object = this.#of(node.object) & ~nullish;
    if (staticName(node) === "length")
      return mayBe(object, ~(kind.string | kind.array)) ? anything : kind.number;
    if (
      !node.computed ||
      mayBe(object, ~kind.string) ||
      mayBe(this.#of(node.property), ~kind.number)
    )
      return anything;
    return kind.string | kind.undefined;
  }

  #ofCall({ callee, arguments: [first] }: NodeOf<"CallExpression">): Kinds {
    const builtIn = this.#builtInName(callee);
    if (builtIn !== null)
      return /^Math\.\w+$/.test(builtIn) ? kind.number : (globalFunctions.get(builtIn) ?? anything);
    const known = this.#values.functionOf(callee);
    if (known !== null)
      return known.async || known.generator
        ? kind.otherObject
        : (this.#kinds.get(known) ?? nothing);
    const name = callee.type === "MemberExpression" ? staticName(callee) : null;
    if (name === null || callee.type !== "MemberExpression" || this.#patched.has(name))
      return anything;
    const delegates =
      /^(?:replace|split|search)/.test(name) &&
      first !== undefined &&
      mayBe(this.#of(first), kind.otherObject);
    const receiver = this.#of(callee.object) & ~nullish;
    if (delegates || methodTables.reduce((rest, [kinds]) => rest & ~kinds, receiver) !== nothing)
      return anything;
    return methodTables.reduce(
      (result, [kinds, methods]) =>
        result | onlyIf(mayBe(receiver, kinds), methods.get(name) ?? anything),
      nothing,
    );
  }

  #ofItems(iterable: Node): Kinds {
    if (iterable.type === "ArrayExpression")
      return this.#ofAny(iterable.elements.map((item) => item ?? "undefined"));
    const callee = iterable.type === "CallExpression" ? iterable.callee : null;
    if (
      callee?.type === "MemberExpression" &&
      staticName(callee) === "keys" &&
      !this.#patched.has("keys")
    ) {
      if (this.#builtInName(callee) === "Object.keys") return kind.string;
      return mayBe(this.#of(callee.object), ~kind.array) ? anything : kind.number;
    }
    const kinds = this.#of(iterable);
    return kinds === nothing || isAlways(kinds, kind.string) ? kinds : anything;
  }

  /** "Math.max" for that expression, if it is the built-in. */
  #builtInName(node: Node): string | null {
    if (node.type === "Identifier") {
      return this.#tree.isBuiltIn(node.name) && !this.#patched.has(node.name) ? node.name : null;
    }
    const name = node.type === "MemberExpression" ? staticName(node) : null;
    if (node.type !== "MemberExpression" || name === null || this.#patched.has(name)) return null;
    const object = this.#builtInName(node.object);
    return object === null ? null : `${object}.${name}`;
  }
}
