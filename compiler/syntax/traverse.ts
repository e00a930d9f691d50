import type { Node, NodeOf, NodeType } from "./ast.js";

/** Each node's children, in the order in which they are evaluated. */
export const childKeys: { readonly [Type in NodeType]: readonly (keyof NodeOf<Type>)[] } = {
  Program: ["body"],

  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["id", "init"],
  TSEnumDeclaration: ["id", "members"],
  TSEnumMember: ["id", "initializer"],
  ExpressionStatement: ["expression"],
  BlockStatement: ["body"],
  EmptyStatement: [],
  DebuggerStatement: [],
  IfStatement: ["test", "consequent", "alternate"],
  SwitchStatement: ["discriminant", "cases"],
  SwitchCase: ["test", "consequent"],
  ForOfStatement: ["right", "left", "pattern", "body"],
  ForInStatement: ["right", "left", "body"],
  ForStatement: ["init", "test", "body", "update"],
  WhileStatement: ["test", "body"],
  DoWhileStatement: ["body", "test"],
  LabeledStatement: ["label", "body"],
  BreakStatement: ["label"],
  ContinueStatement: ["label"],
  ReturnStatement: ["argument"],
  ThrowStatement: ["argument"],
  TryStatement: ["block", "handler", "finalizer"],
  CatchClause: ["param", "pattern", "body"],

  ImportDeclaration: ["specifiers", "source", "attributes"],
  ImportAttribute: ["key", "value"],
  ImportSpecifier: ["imported", "local"],
  ImportDefaultSpecifier: ["local"],
  ImportNamespaceSpecifier: ["local"],
  ExportNamedDeclaration: ["declaration", "specifiers", "source", "attributes"],
  ExportSpecifier: ["local", "exported"],
  ExportNamespaceSpecifier: ["exported"],
  ExportDefaultDeclaration: ["declaration"],
  ExportAllDeclaration: ["source", "attributes"],

  FunctionDeclaration: ["id", "params", "body"],
  FunctionExpression: ["id", "params", "body"],
  ArrowFunctionExpression: ["params", "body"],
  ObjectMethod: ["key", "params", "body"],

  ClassDeclaration: ["decorators", "id", "superClass", "body"],
  ClassExpression: ["decorators", "id", "superClass", "body"],
  ClassBody: ["body"],
  ClassMethod: ["decorators", "key", "params", "body"],
  ClassPrivateMethod: ["decorators", "key", "params", "body"],
  ClassProperty: ["decorators", "key", "value"],
  ClassPrivateProperty: ["decorators", "key", "value"],
  ClassAccessorProperty: ["decorators", "key", "value"],
  StaticBlock: ["body"],
  Decorator: ["expression"],

  ObjectPattern: ["properties"],
  ArrayPattern: ["elements"],
  AssignmentPattern: ["left", "right"],
  RestElement: ["argument"],

  Identifier: [],
  PrivateName: [],
  ThisExpression: [],
  Super: [],
  MetaProperty: [],
  RuntimeHelper: [],
  StringLiteral: [],
  NumericLiteral: [],
  BigIntLiteral: [],
  BooleanLiteral: [],
  NullLiteral: [],
  RegExpLiteral: [],
  TemplateLiteral: ["quasis", "expressions"],
  TemplateElement: [],
  TaggedTemplateExpression: ["tag", "quasi"],
  SpreadElement: ["argument"],
  ArrayExpression: ["elements"],
  ObjectExpression: ["properties"],
  ObjectProperty: ["key", "value"],
  MemberExpression: ["object", "property"],
  OptionalMemberExpression: ["object", "property"],
  CallExpression: ["callee", "arguments"],
  OptionalCallExpression: ["callee", "arguments"],
  NewExpression: ["callee", "arguments"],
  ImportExpression: ["source", "options"],
  UnaryExpression: ["argument"],
  UpdateExpression: ["argument"],
  BinaryExpression: ["left", "right"],
  LogicalExpression: ["left", "right"],
  AssignmentExpression: ["left", "right"],
  ConditionalExpression: ["test", "consequent", "alternate"],
  SequenceExpression: ["expressions"],
  AwaitExpression: ["argument"],
  YieldExpression: ["argument"],

  MatchExpression: ["subject", "clauses", "fallback"],
  MatchClause: ["pattern", "body"],
  IsExpression: ["subject", "pattern"],
  WildcardMatchPattern: [],
  ValueMatchPattern: ["value"],
  BindingMatchPattern: ["id"],
  RelationalMatchPattern: ["value"],
  GuardMatchPattern: ["test"],
  AndMatchPattern: ["patterns"],
  OrMatchPattern: ["patterns"],
  NotMatchPattern: ["pattern"],
  ObjectMatchPattern: ["properties", "rest"],
  MatchProperty: ["key", "pattern"],
  ArrayMatchPattern: ["elements", "rest"],
  ExtractorMatchPattern: ["matcher", "elements", "rest"],

  JSXElement: ["factory", "tag", "attributes", "children"],
  JSXFragment: ["factory", "tag", "children"],
  JSXAttribute: ["value"],
  JSXSpreadAttribute: ["argument"],
  JSXSpreadChild: ["expression"],
};

type Slots = Record<string, Node | null | (Node | null)[]>;

const slotsOf = (node: Node): Slots => node as unknown as Slots;

export const forEachChild = (
  node: Node,
  visit: (child: Node, parent: Node, key: string) => void,
): void => {
  // Half of all nodes are of these types, and a lookup by name and by key is most of a walk.
  switch (node.type) {
    case "Identifier":
    case "NumericLiteral":
    case "StringLiteral":
      return;
    case "MemberExpression":
      visit(node.object, node, "object");
      return visit(node.property, node, "property");
    case "BinaryExpression":
      visit(node.left, node, "left");
      return visit(node.right, node, "right");
  }
  const slots = slotsOf(node);
  for (const key of childKeys[node.type]) {
    const slot = slots[key];
    if (Array.isArray(slot)) {
      for (const child of slot) if (child !== null) visit(child, node, key);
    } else if (slot !== null) {
      visit(slot, node, key);
    }
  }
};

/** Puts what `replace` returns in each child's place. */
export const replaceChildren = (
  node: Node,
  replace: (child: Node, parent: Node, key: string) => Node,
): void => {
  const slots = slotsOf(node);
  for (const key of childKeys[node.type]) {
    const slot = slots[key];
    if (Array.isArray(slot)) {
      if (slot.length > 0) slots[key] = slot.map((child) => child && replace(child, node, key));
    } else if (slot !== null) {
      slots[key] = replace(slot, node, key);
    }
  }
};

/** Visits `root` and all below it, parents first. Return false to skip a node's children. */
export const walk = (
  root: Node,
  enter: (node: Node, parent: Node | null) => boolean | void,
): void => {
  const visit = (node: Node, parent: Node | null): void => {
    if (enter(node, parent) !== false) forEachChild(node, visit);
  };
  visit(root, null);
};
