import type { Scope } from "../../analysis/scope.js";
import type { BaseNode } from "./base.js";
import type { ClassMethod, ClassPrivateMethod } from "./classes.js";
import type { Expression, Identifier } from "./expressions.js";
import type { BlockStatement } from "./statements.js";
import type { RestElement, TargetElement } from "./targets.js";

export type FunctionNode =
  | FunctionDeclaration
  | FunctionExpression
  | ArrowFunctionExpression
  | ObjectMethod
  | ClassMethod
  | ClassPrivateMethod;

export type Parameter = TargetElement | RestElement;

export interface BaseFunction extends BaseNode {
  params: Parameter[];
  async: boolean;
  generator: boolean;
  /**
   * Holds the parameters, and the body's declarations too unless a parameter
   * contains an expression. Then the body has a scope of its own, in which a
   * `var` named like a parameter starts with that parameter's value.
   */
  scope: Scope | null;
}

export interface FunctionDeclaration extends BaseFunction {
  type: "FunctionDeclaration";
  /** Null only after `export default`. */
  id: Identifier | null;
  body: BlockStatement;
}

export interface FunctionExpression extends BaseFunction {
  type: "FunctionExpression";
  /** Bound in the function's own scope; it has no binding if that scope shadows it. */
  id: Identifier | null;
  body: BlockStatement;
}

export interface ArrowFunctionExpression extends BaseFunction {
  type: "ArrowFunctionExpression";
  body: BlockStatement | Expression;
}

export interface ObjectMethod extends BaseFunction {
  type: "ObjectMethod";
  kind: "method" | "get" | "set";
  key: Expression;
  computed: boolean;
  body: BlockStatement;
}
