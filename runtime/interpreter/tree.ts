// The syntax tree as it arrives in the realm: the checked tree, unlowered, with each binding
// turned into a place and each scope into a list of places. Plain JSON.

import type { Binding, BindingKind, Scope } from "../../compiler/analysis/scope.js";
import type { EnforcedType } from "../../compiler/analysis/strict-types.js";
import type * as Ast from "../../compiler/syntax/ast.js";

/**
 * Where a variable is, seen from one frame:
 * - `local`: in `frame.locals`;
 * - `boxed`: in a cell in `frame.locals`, because a closure captures it;
 * - `captured`: in a cell in `frame.captures`;
 * - `module`: in one of the module's cells.
 */
export type Storage = "local" | "boxed" | "captured" | "module";

export interface Variable {
  readonly name: string;
  readonly kind: BindingKind;
  readonly storage: Storage;
  readonly index: number;
  readonly isConstant: boolean;
  readonly hasDeadZone: boolean;
  /** What --strict-types holds it to. */
  readonly type: EnforcedType | null;
}

export interface Layout {
  readonly variables: readonly Variable[];
  /** For a scope that is a frame, the number of its locals, nested scopes included. */
  readonly size: number;
  /** For a scope that is a frame, what it captures, as seen from the frame around it. */
  readonly captures: readonly Variable[];
}

export interface Notes {
  /** The offset at which the node's own operation fails. */
  readonly position: number;
  /** Whether the frame can stop inside this node, at an `await` or a `yield`. */
  readonly suspends: boolean;
}

interface SuperNotes {
  readonly thisVariable: Variable;
  /** Only on the callee of `super(...)`. */
  readonly newTargetVariable: Variable;
}

export type Prepared<Part> = Part extends Binding
  ? Variable
  : Part extends Scope
    ? Layout
    : Part extends readonly (infer Item)[]
      ? Prepared<Item>[]
      : Part extends Ast.Span
        ? { [Key in keyof Part]: Prepared<Part[Key]> } & Notes &
            (Part extends Ast.Super ? SuperNotes : unknown)
        : Part;

export type Node<Type extends Ast.NodeType = Ast.NodeType> = Prepared<Ast.NodeOf<Type>>;
export type Expression = Prepared<Ast.Expression>;
export type Statement = Prepared<Ast.Statement>;
export type Argument = Prepared<Ast.Argument>;
export type Target = Prepared<Ast.AssignmentTarget>;
export type TargetElement = Prepared<Ast.TargetElement>;
export type FunctionNode = Prepared<Ast.FunctionNode>;
export type ClassNode = Prepared<Ast.ClassNode>;
export type ClassMember = Prepared<Ast.ClassMember>;
export type MatchPattern = Prepared<Ast.MatchPattern>;

export interface PreparedModule {
  readonly program: Node<"Program">;
  readonly text: string;
  readonly lineStarts: readonly number[];
}
