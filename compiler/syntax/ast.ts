// The syntax tree. ECMAScript nodes have Babel's shape.
// Types are erased while parsing and have no nodes.
// The `scope` and `binding` fields are null until scopes are resolved.

import type * as Classes from "./ast/classes.js";
import type * as Expressions from "./ast/expressions.js";
import type * as Functions from "./ast/functions.js";
import type * as Jsx from "./ast/jsx.js";
import type * as Matching from "./ast/matching.js";
import type * as Modules from "./ast/modules.js";
import type * as Statements from "./ast/statements.js";
import type * as Targets from "./ast/targets.js";

export type * from "./ast/base.js";
export type * from "./ast/classes.js";
export type * from "./ast/expressions.js";
export type * from "./ast/functions.js";
export type * from "./ast/jsx.js";
export type * from "./ast/matching.js";
export type * from "./ast/modules.js";
export type * from "./ast/statements.js";
export type * from "./ast/targets.js";

export type Node =
  | Statements.Program
  | Statements.Statement
  | Statements.VariableDeclarator
  | Statements.TSEnumMember
  | Statements.SwitchCase
  | Statements.CatchClause
  | Expressions.Expression
  | Expressions.Super
  | Expressions.PrivateName
  | Expressions.SpreadElement
  | Expressions.TemplateElement
  | Expressions.ObjectProperty<Expressions.Expression | Targets.TargetElement>
  | Functions.ObjectMethod
  | Functions.Parameter
  | Classes.ClassBody
  | Classes.ClassMember
  | Classes.Decorator
  | Modules.ImportClause
  | Modules.ImportAttribute
  | Modules.ExportSpecifier
  | Modules.ExportNamespaceSpecifier
  | Matching.MatchClause
  | Matching.MatchPattern
  | Matching.MatchProperty
  | Jsx.JSXAttribute
  | Jsx.JSXSpreadAttribute
  | Jsx.JSXSpreadChild;

export type NodeType = Node["type"];
export type NodeOf<Type extends NodeType> = Extract<Node, { type: Type }>;
