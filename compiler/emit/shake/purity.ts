// Whether code that gives an unused value can be dropped: it must change nothing, call none of the
// program's code, and not throw.

import type {
  CallExpression,
  ClassMember,
  ClassNode,
  Identifier,
  NewExpression,
  Node,
  VariableDeclarator,
} from "../../syntax/ast.js";
import { isGlobal } from "../../syntax/targets.js";
import { initialiserOf, knownValue } from "../fold/values.js";
import {
  builtInConstructors,
  givesNumber,
  globalPath,
  isNumberConstant,
  isQuietCall,
  isQuietRead,
} from "./built-ins.js";

/** What is known of the code around an expression. */
export interface Surroundings {
  /** Whether a global exists and is as the standard made it. */
  readonly isBuiltIn: (name: string) => boolean;
  /** Whether a variable, or a namespace's member, is sure to be past its dead zone. */
  readonly isReadable: (node: Node) => boolean;
  /** Whether it is sure to hold something that a class can extend. */
  readonly isConstructor: (node: Node) => boolean;
  /** Whether a comment vouches for the call. */
  readonly isMarkedPure: (call: CallExpression | NewExpression) => boolean;
  /** Set where `sideEffects` vouches for the module: only a call or a write counts there. */
  readonly isVouchedFor: boolean;
}

/** What a variable's own module shows, with no trust in any global. */
export const localSurroundings: Surroundings = {
  isBuiltIn: () => false,
  isReadable: (node) =>
    node.type === "Identifier" && node.binding !== null && !node.mayBeUninitialised,
  isConstructor: (node) =>
    node.type === "Identifier" &&
    ((node.binding?.kind === "class" && !node.binding.assigned) ||
      initialiserOf(node)?.type === "ClassExpression"),
  isMarkedPure: () => false,
  isVouchedFor: false,
};

/** The global that a test such as `typeof name !== "undefined"` shows to exist. */
const globalShownBy = (test: Node): string | null => {
  if (test.type !== "BinaryExpression" || test.right.type !== "StringLiteral") return null;
  const { left, operator, right } = test;
  if (left.type !== "UnaryExpression" || left.operator !== "typeof") return null;
  const exists = operator.startsWith(right.value === "undefined" ? "!=" : "==");
  return exists && left.argument.type === "Identifier" ? left.argument.name : null;
};

export class Purity {
  readonly #around: Surroundings;
  /** Without it, constants that each use the one before twice would take exponential time. */
  readonly #plainValues = new Map<Node, boolean>();

  constructor(surroundings: Surroundings) {
    this.#around = surroundings;
  }

  /** Takes an expression, a declarator or a declaration of a function or a class. */
  readonly isPure = (node: Node | null): boolean => {
    const { isPure } = this;
    const { isVouchedFor, isReadable } = this.#around;
    switch (node?.type) {
      case undefined:
      case "StringLiteral":
      case "NumericLiteral":
      case "BigIntLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
      case "RegExpLiteral":
      case "MetaProperty":
      case "RuntimeHelper":
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return true;
      case "Identifier":
        if (isVouchedFor || knownValue(node) !== null) return true;
        return isReadable(node) || this.#builtInPath(node) !== null;
      case "MemberExpression":
      case "OptionalMemberExpression":
        if (isVouchedFor) return isPure(node.object) && (!node.computed || isPure(node.property));
        return isReadable(node) || this.#builtInPath(node) !== null;
      case "VariableDeclarator":
        return this.#isPureTarget(node) && isPure(node.init);
      case "ClassDeclaration":
      case "ClassExpression":
        return this.#isPureClass(node);
      case "ArrayExpression":
        return node.elements.every(isPure);
      case "ObjectExpression":
        return node.properties.every((member) =>
          member.type === "SpreadElement"
            ? isVouchedFor && isPure(member.argument)
            : this.#isPureKey(member) && (member.type === "ObjectMethod" || isPure(member.value)),
        );
      case "TemplateLiteral":
        return node.expressions.every(this.#converts);
      case "SequenceExpression":
        return node.expressions.every(isPure);
      case "ConditionalExpression":
        return this.#isPureAfter(node.test, node.consequent) && isPure(node.alternate);
      case "LogicalExpression":
        if (node.operator === "&&") return this.#isPureAfter(node.left, node.right);
        return isPure(node.left) && isPure(node.right);
      case "UnaryExpression":
        return this.#isPureUnary(node.operator, node.argument);
      case "BinaryExpression":
        return this.#isPureBinary(node.operator, node.left, node.right);
      case "CallExpression":
      case "NewExpression":
        return this.#isQuiet(node) && node.arguments.every(isPure);
      default:
        return false;
    }
  };

  #builtInPath(node: Node): string[] | null {
    const path = globalPath(node);
    return path !== null && this.#around.isBuiltIn(path[0]) && isQuietRead(path) ? path : null;
  }

  /** Whether the value, if there is one, is a primitive other than a symbol or a BigInt. */
  readonly #isPlain = (node: Node | null): boolean => {
    switch (node?.type) {
      case undefined:
        return false;
      case "TemplateLiteral":
        return true;
      case "UnaryExpression":
        return !"-~".includes(node.operator) || this.#isPlain(node.argument);
      case "BinaryExpression":
        return this.#isPlain(node.left) && this.#isPlain(node.right);
      case "MemberExpression":
        return isNumberConstant(this.#builtInPath(node) ?? []);
      case "CallExpression":
        return givesNumber(this.#builtInPath(node.callee) ?? []);
      case "Identifier":
        return knownValue(node) !== null || this.#holdsPlain(node);
      default:
        return knownValue(node) !== null;
    }
  };

  #holdsPlain(variable: Identifier): boolean {
    const value = initialiserOf(variable);
    if (value === null) return false;
    const isPlain = this.#plainValues.get(value) ?? this.#isPlain(value);
    this.#plainValues.set(value, isPlain);
    return isPlain;
  }

  /** Whether the node can be evaluated, and its value turned into a number or a string. */
  readonly #converts = (node: Node): boolean =>
    (this.#around.isVouchedFor || this.#isPlain(node)) && this.isPure(node);

  #isPureAfter(test: Node, guarded: Node): boolean {
    const global = globalShownBy(test);
    return (
      this.isPure(test) && ((global !== null && isGlobal(guarded, global)) || this.isPure(guarded))
    );
  }

  #isPureUnary(operator: string, operand: Node): boolean {
    if (operator === "typeof" && globalPath(operand)?.length === 1) return true;
    if (operator === "!" || operator === "void" || operator === "typeof") {
      return this.isPure(operand);
    }
    if (operator === "-" && operand.type === "BigIntLiteral") return true;
    return operator !== "delete" && this.#converts(operand);
  }

  #isPureBinary(operator: string, left: Node, right: Node): boolean {
    const comparesAsIs =
      operator === "===" ||
      operator === "!==" ||
      (/^[=!]=$/u.test(operator) && right.type === "NullLiteral");
    if (comparesAsIs || this.#around.isVouchedFor) return this.isPure(left) && this.isPure(right);
    if (operator === "in" || operator === "instanceof") return false;
    return this.#converts(left) && this.#converts(right);
  }

  #isSymbol(node: Node): boolean {
    const isCall = node.type === "CallExpression";
    if (node.type === "Identifier") {
      const value = initialiserOf(node);
      return value !== null && this.#isSymbol(value);
    }
    const name = this.#builtInPath(isCall ? node.callee : node)?.join(".") ?? "";
    return (isCall ? /^Symbol(?:\.for)?$/u : /^Symbol\.(?!prototype|for|keyFor)/u).test(name);
  }

  #isPureKey(member: { key: Node; computed: boolean; static?: boolean }): boolean {
    if (!member.computed) return true;
    if (this.#isSymbol(member.key)) return this.isPure(member.key);
    // A static member named `prototype` throws.
    return (member.static !== true || this.#around.isVouchedFor) && this.#converts(member.key);
  }

  #isPureMember(member: ClassMember): boolean {
    if (member.type === "StaticBlock") return member.body.length === 0;
    return (
      this.#isPureKey(member) && (!member.static || "params" in member || this.isPure(member.value))
    );
  }

  #isPureClass({ superClass, body }: ClassNode): boolean {
    const canExtend =
      superClass === null ||
      this.#around.isVouchedFor ||
      this.#around.isConstructor(superClass) ||
      builtInConstructors.has(this.#builtInPath(superClass)?.join(".") ?? "");
    return (
      canExtend &&
      this.isPure(superClass) &&
      body.body.every((member) => this.#isPureMember(member))
    );
  }

  /** A pattern reads from its value, which is quiet for `const { max } = Math`. */
  #isPureTarget({ id, init }: VariableDeclarator): boolean {
    if (id.type === "Identifier") return true;
    if (id.type !== "ObjectPattern" || init === null) return false;
    const owner = this.#builtInPath(init);
    return id.properties.every((member) => {
      if (member.type !== "ObjectProperty" || member.value.type !== "Identifier") return false;
      if (member.computed || member.key.type !== "Identifier") return false;
      return (
        this.#around.isVouchedFor || (owner !== null && isQuietRead([...owner, member.key.name]))
      );
    });
  }

  #isQuiet(call: CallExpression | NewExpression): boolean {
    if (this.#around.isMarkedPure(call)) return true;
    const path = this.#builtInPath(call.callee);
    // A collection is filled through the iterator of arrays.
    const iterates = call.type === "NewExpression" && call.arguments.length > 0;
    if (path === null || (iterates && !this.#around.isBuiltIn("Array"))) return false;
    return isQuietCall(call, path, this.#isPlain);
  }
}
