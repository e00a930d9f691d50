import type { Scope } from "../../analysis/scope.js";
import type { BaseNode } from "./base.js";
import type { ClassDeclaration } from "./classes.js";
import type { Expression, Identifier, StringLiteral } from "./expressions.js";
import type { FunctionDeclaration } from "./functions.js";
import type { MatchPattern } from "./matching.js";
import type { ModuleDeclaration } from "./modules.js";
import type { AssignmentTarget } from "./targets.js";

export type Declaration =
  VariableDeclaration | FunctionDeclaration | ClassDeclaration | TSEnumDeclaration;

export type Loop =
  ForOfStatement | ForInStatement | ForStatement | WhileStatement | DoWhileStatement;

export type Statement =
  | Declaration
  | ModuleDeclaration
  | Loop
  | ExpressionStatement
  | BlockStatement
  | EmptyStatement
  | DebuggerStatement
  | IfStatement
  | SwitchStatement
  | LabeledStatement
  | BreakStatement
  | ContinueStatement
  | ReturnStatement
  | ThrowStatement
  | TryStatement;

/** All code is strict, so a directive is an ordinary expression statement. */
export interface Program extends BaseNode {
  type: "Program";
  sourceType: "module" | "script";
  /** The shebang line, without its `#!`. */
  interpreter: InterpreterDirective | null;
  body: Statement[];
  scope: Scope | null;
}

export interface InterpreterDirective extends BaseNode {
  type: "InterpreterDirective";
  value: string;
}

export interface VariableDeclaration extends BaseNode {
  type: "VariableDeclaration";
  kind: "let" | "const" | "var" | "using" | "await using";
  declarations: VariableDeclarator[];
  /** Set for `import name = value`. */
  isAlias?: true;
  /** The variable that holds a namespace or an enum, if these names are its properties. */
  storedIn?: string;
}

export interface VariableDeclarator extends BaseNode {
  type: "VariableDeclarator";
  id: AssignmentTarget;
  init: Expression | null;
}

export interface TSEnumDeclaration extends BaseNode {
  type: "TSEnumDeclaration";
  id: Identifier;
  members: TSEnumMember[];
  /** Holds the enum's inner name, and each member that is named by an identifier. */
  scope: Scope | null;
}

export interface TSEnumMember extends BaseNode {
  type: "TSEnumMember";
  id: Identifier | StringLiteral;
  initializer: Expression;
  /** Set if no initialiser is written. `initializer` then means nothing. */
  isCounted?: true;
}

/** Only the parser makes one: it is gone before scopes are resolved. */
export interface Namespace extends BlockStatement {
  id: Identifier;
  isExported: boolean;
  /** What `export declare` promises within it. */
  ambientExports: string[];
}

export interface ExpressionStatement extends BaseNode {
  type: "ExpressionStatement";
  expression: Expression;
}

export interface BlockStatement extends BaseNode {
  type: "BlockStatement";
  body: Statement[];
  /** Null when the block declares nothing. */
  scope: Scope | null;
}

export interface EmptyStatement extends BaseNode {
  type: "EmptyStatement";
}

export interface DebuggerStatement extends BaseNode {
  type: "DebuggerStatement";
}

export interface IfStatement extends BaseNode {
  type: "IfStatement";
  test: Expression;
  consequent: Statement;
  alternate: Statement | null;
}

export interface SwitchStatement extends BaseNode {
  type: "SwitchStatement";
  /** Evaluated outside `scope`. */
  discriminant: Expression;
  cases: SwitchCase[];
  /** Null when the cases declare nothing. */
  scope: Scope | null;
}

export interface SwitchCase extends BaseNode {
  type: "SwitchCase";
  test: Expression | null;
  consequent: Statement[];
}

interface BaseForEach extends BaseNode {
  left: VariableDeclaration | AssignmentTarget;
  /** Evaluated in an instance of `scope` whose bindings stay uninitialised. */
  right: Expression;
  body: Statement;
  /** Made afresh for each iteration. Null when the head declares nothing. */
  scope: Scope | null;
}

export interface ForOfStatement extends BaseForEach {
  type: "ForOfStatement";
  await: boolean;
  /** The filter of `for (const item is Pattern of items)`. */
  pattern: MatchPattern | null;
}

export interface ForInStatement extends BaseForEach {
  type: "ForInStatement";
}

export interface ForStatement extends BaseNode {
  type: "ForStatement";
  init: VariableDeclaration | Expression | null;
  test: Expression | null;
  update: Expression | null;
  body: Statement;
  /** Copied for each iteration. Null when the head declares nothing. */
  scope: Scope | null;
}

export interface WhileStatement extends BaseNode {
  type: "WhileStatement";
  test: Expression;
  body: Statement;
}

export interface DoWhileStatement extends BaseNode {
  type: "DoWhileStatement";
  body: Statement;
  test: Expression;
}

export interface LabeledStatement extends BaseNode {
  type: "LabeledStatement";
  label: Identifier;
  body: Statement;
}

export interface BreakStatement extends BaseNode {
  type: "BreakStatement";
  label: Identifier | null;
}

export interface ContinueStatement extends BaseNode {
  type: "ContinueStatement";
  label: Identifier | null;
}

export interface ReturnStatement extends BaseNode {
  type: "ReturnStatement";
  argument: Expression | null;
}

export interface ThrowStatement extends BaseNode {
  type: "ThrowStatement";
  argument: Expression;
}

export interface TryStatement extends BaseNode {
  type: "TryStatement";
  block: BlockStatement;
  handler: CatchClause | null;
  finalizer: BlockStatement | null;
}

export interface CatchClause extends BaseNode {
  type: "CatchClause";
  param: AssignmentTarget | null;
  /** The filter of `catch (error is Pattern)`. */
  pattern: MatchPattern | null;
  body: BlockStatement;
  /** Holds the parameter. Null without one. */
  scope: Scope | null;
}
