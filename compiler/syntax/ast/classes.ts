import type { Scope } from "../../analysis/scope.js";
import type { Annotated, BaseNode } from "./base.js";
import type { Expression, Identifier, PrivateName } from "./expressions.js";
import type { BaseFunction } from "./functions.js";
import type { BlockStatement, Statement } from "./statements.js";

export type ClassNode = ClassDeclaration | ClassExpression;

interface BaseClass extends BaseNode {
  /** A declaration's `id` has the outer binding, an expression's the inner one. */
  id: Identifier | null;
  superClass: Expression | null;
  body: ClassBody;
  /** Evaluated outside the class's scope. */
  decorators: Decorator[];
  /** Holds the class's inner name and its private names. */
  scope: Scope | null;
}

export interface ClassDeclaration extends BaseClass {
  type: "ClassDeclaration";
}

export interface ClassExpression extends BaseClass {
  type: "ClassExpression";
}

export interface ClassBody extends BaseNode {
  type: "ClassBody";
  body: ClassMember[];
}

export type ClassField = ClassProperty | ClassPrivateProperty | ClassAccessorProperty;
export type ClassMember = ClassMethod | ClassPrivateMethod | ClassField | StaticBlock;

interface BaseMember {
  static: boolean;
  computed: boolean;
  decorators: Decorator[];
}

interface BaseMethod extends BaseFunction, BaseMember {
  body: BlockStatement;
  /** Where the method's own text begins: after decorators, `static` and other modifiers. */
  textStart: number;
}

export interface ClassMethod extends BaseMethod {
  type: "ClassMethod";
  kind: "constructor" | "method" | "get" | "set";
  key: Expression;
}

export interface ClassPrivateMethod extends BaseMethod {
  type: "ClassPrivateMethod";
  kind: "method" | "get" | "set";
  key: PrivateName;
}

interface BaseField extends BaseNode, BaseMember, Annotated {
  value: Expression | null;
  /** The initialiser's frame, which owns its `this`. Null without a value. */
  scope: Scope | null;
}

export interface ClassProperty extends BaseField {
  type: "ClassProperty";
  key: Expression;
}

export interface ClassPrivateProperty extends BaseField {
  type: "ClassPrivateProperty";
  key: PrivateName;
}

export interface ClassAccessorProperty extends BaseField {
  type: "ClassAccessorProperty";
  key: Expression | PrivateName;
}

export interface StaticBlock extends BaseNode {
  type: "StaticBlock";
  body: Statement[];
  scope: Scope | null;
}

export interface Decorator extends BaseNode {
  type: "Decorator";
  expression: Expression;
}
