// Links every name to its binding, and every scope to its node.

import { undeclaredPrivateName } from "../../diagnostics/catalogue/early-errors.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Identifier, Node, PrivateName, Program } from "../../syntax/ast.js";
import { forEachChild } from "../../syntax/traverse.js";
import { visitClass, visitEnum } from "./classes.js";
import { visitFrameBody, visitFunction } from "./functions.js";
import { visitClause, visitGoverned } from "./patterns.js";
import { Resolver } from "./resolver.js";
import {
  visitBlock,
  visitCatch,
  visitExport,
  visitFor,
  visitForEach,
  visitSwitch,
  visitVariables,
} from "./statements.js";
import { visitAssigned } from "./targets.js";

export interface Resolution {
  readonly globals: Map<string, Identifier[]>;
  readonly diagnostics: readonly Diagnostic[];
}

export const resolveScopes = (program: Program, hasPatterns: boolean): Resolution => {
  const resolver = new Resolver(program, hasPatterns);
  program.scope = resolver.scope;
  visitFrameBody(resolver, program.body);
  return resolver;
};

export const visitAll = (resolver: Resolver, nodes: readonly (Node | null)[]): void => {
  for (const node of nodes) visit(resolver, node);
};

/** A key is a name of its own only if it is computed. */
export const visitKey = (
  resolver: Resolver,
  { key, computed }: { key: Node; computed: boolean },
): void => {
  if (computed || key.type === "PrivateName") visit(resolver, key);
};

const visitPrivateName = (resolver: Resolver, node: PrivateName): void => {
  const name = `#${node.id.name}`;
  node.binding = resolver.find(name);
  if (node.binding === null) resolver.diagnostics.push(undeclaredPrivateName(node, name));
};

export const visit = (resolver: Resolver, node: Node | null): void => {
  if (node === null) return;
  switch (node.type) {
    case "Identifier":
      resolver.reference(node);
      return;
    case "MemberExpression":
    case "OptionalMemberExpression":
      visit(resolver, node.object);
      if (node.computed || node.property.type === "PrivateName") visit(resolver, node.property);
      return;
    case "StringLiteral":
    case "NumericLiteral":
      return;
    case "CallExpression":
      visit(resolver, node.callee);
      if (node.callee.type === "Super") resolver.implicit("new.target");
      return visitAll(resolver, node.arguments);
    case "BinaryExpression":
      visit(resolver, node.left);
      return visit(resolver, node.right);
    case "ExpressionStatement":
      return visit(resolver, node.expression);
    case "VariableDeclaration":
      return visitVariables(resolver, node);
    case "AssignmentExpression":
      return visitAssigned(resolver, node.left, node.right);
    case "UpdateExpression":
      return visitAssigned(resolver, node.argument, null);
    case "ObjectProperty":
      visitKey(resolver, node);
      return visit(resolver, node.value);
    case "BlockStatement":
      return visitBlock(resolver, node, false);
    case "IfStatement":
    case "ConditionalExpression":
      visitGoverned(resolver, node.test, node.consequent);
      return visit(resolver, node.alternate);
    case "LogicalExpression":
      if (node.operator === "&&") return visitGoverned(resolver, node, null);
      break;
    case "IsExpression":
      return visitGoverned(resolver, node, null);
    case "MatchClause":
      return visitClause(resolver, node);

    case "ThisExpression":
      node.binding = resolver.implicit("this");
      return;
    case "Super":
      resolver.implicit("this");
      node.binding = resolver.implicit("super");
      return;
    case "MetaProperty":
      node.binding = node.meta.name === "new" ? resolver.implicit("new.target") : null;
      return;
    case "PrivateName":
      return visitPrivateName(resolver, node);

    case "ObjectMethod":
      visitKey(resolver, node);
      return visitFunction(resolver, node);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return visitFunction(resolver, node);
    case "ClassDeclaration":
    case "ClassExpression":
      return visitClass(resolver, node);
    case "TSEnumDeclaration":
      return visitEnum(resolver, node);

    case "ForOfStatement":
    case "ForInStatement":
      return visitForEach(resolver, node);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return visitFor(resolver, node);
    case "SwitchStatement":
      return visitSwitch(resolver, node);
    case "CatchClause":
      return visitCatch(resolver, node);
    case "LabeledStatement":
      return visit(resolver, node.body);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return visitExport(resolver, node);

    // A function declaration is visited when its scope is entered. The others name no variable.
    case "FunctionDeclaration":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "BreakStatement":
    case "ContinueStatement":
      return;
  }
  forEachChild(node, (child) => visit(resolver, child));
};
