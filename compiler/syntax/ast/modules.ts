import type { Binding } from "../../analysis/scope.js";
import type { BaseNode } from "./base.js";
import type { ClassDeclaration } from "./classes.js";
import type { Expression, Identifier, StringLiteral } from "./expressions.js";
import type { FunctionDeclaration } from "./functions.js";
import type { Declaration } from "./statements.js";

export type ModuleDeclaration =
  ImportDeclaration | ExportNamedDeclaration | ExportDefaultDeclaration | ExportAllDeclaration;

export type ModuleExportName = Identifier | StringLiteral;

export type ImportClause = ImportSpecifier | ImportDefaultSpecifier | ImportNamespaceSpecifier;

export interface ImportDeclaration extends BaseNode {
  type: "ImportDeclaration";
  phase?: "defer";
  specifiers: ImportClause[];
  source: StringLiteral;
  attributes: ImportAttribute[];
}

export interface ImportAttribute extends BaseNode {
  type: "ImportAttribute";
  key: Identifier | StringLiteral;
  value: StringLiteral;
}

export interface ImportSpecifier extends BaseNode {
  type: "ImportSpecifier";
  imported: ModuleExportName;
  local: Identifier;
}

export interface ImportDefaultSpecifier extends BaseNode {
  type: "ImportDefaultSpecifier";
  local: Identifier;
}

export interface ImportNamespaceSpecifier extends BaseNode {
  type: "ImportNamespaceSpecifier";
  local: Identifier;
}

export interface ExportNamedDeclaration extends BaseNode {
  type: "ExportNamedDeclaration";
  declaration: Declaration | null;
  specifiers: (ExportSpecifier | ExportNamespaceSpecifier)[];
  source: StringLiteral | null;
  attributes: ImportAttribute[];
}

export interface ExportSpecifier extends BaseNode {
  type: "ExportSpecifier";
  local: ModuleExportName;
  exported: ModuleExportName;
}

/** `* as name` in `export * as name from "..."`. */
export interface ExportNamespaceSpecifier extends BaseNode {
  type: "ExportNamespaceSpecifier";
  exported: ModuleExportName;
}

export interface ExportDefaultDeclaration extends BaseNode {
  type: "ExportDefaultDeclaration";
  declaration: FunctionDeclaration | ClassDeclaration | Expression;
  /** The declaration's own binding, or one named `*default*` if it has no name. */
  binding: Binding | null;
}

export interface ExportAllDeclaration extends BaseNode {
  type: "ExportAllDeclaration";
  source: StringLiteral;
  attributes: ImportAttribute[];
}
