import type { Annotated, BaseNode } from "./base.js";
import type { Expression, Identifier, MemberExpression, ObjectProperty } from "./expressions.js";

/** What a value can be bound or assigned to. A declaration holds no member. */
export type AssignmentTarget = Identifier | MemberExpression | ObjectPattern | ArrayPattern;

export type TargetElement = AssignmentTarget | AssignmentPattern;

export interface ObjectPattern extends BaseNode, Annotated {
  type: "ObjectPattern";
  properties: (ObjectProperty<TargetElement> | RestElement)[];
}

export interface ArrayPattern extends BaseNode, Annotated {
  type: "ArrayPattern";
  elements: (TargetElement | RestElement | null)[];
}

/** A target with a default value. */
export interface AssignmentPattern extends BaseNode {
  type: "AssignmentPattern";
  left: AssignmentTarget;
  right: Expression;
}

export interface RestElement extends BaseNode, Annotated {
  type: "RestElement";
  argument: AssignmentTarget;
}
