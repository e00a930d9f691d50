// https://facebook.github.io/jsx/
//
// The parser has already applied the pragmas, decoded entities, trimmed text and
// dropped empty children, so an element is `factory(tag, props, ...children)`.

import type { BaseNode } from "./base.js";
import type { Expression } from "./expressions.js";

export interface JSXElement extends BaseNode {
  type: "JSXElement";
  factory: Expression;
  /** A string for an intrinsic element, else a name or a member chain. */
  tag: Expression;
  /** Props are `null` when this is empty. */
  attributes: (JSXAttribute | JSXSpreadAttribute)[];
  children: JSXChild[];
}

export interface JSXFragment extends BaseNode {
  type: "JSXFragment";
  factory: Expression;
  /** `Fragment`, or what `@jsxFragment` names. */
  tag: Expression;
  children: JSXChild[];
}

/** Text is a string literal. */
export type JSXChild = Expression | JSXSpreadChild;

export interface JSXSpreadChild extends BaseNode {
  type: "JSXSpreadChild";
  expression: Expression;
}

/** A bare attribute has the literal `true` as its value. */
export interface JSXAttribute extends BaseNode {
  type: "JSXAttribute";
  name: string;
  value: Expression;
}

export interface JSXSpreadAttribute extends BaseNode {
  type: "JSXSpreadAttribute";
  argument: Expression;
}
