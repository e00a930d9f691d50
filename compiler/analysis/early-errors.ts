// The early errors that depend on where a node stands. Those about names are found
// while scopes are resolved, and those about single tokens by the parser.
// https://tc39.es/ecma262/#early-error

import * as errors from "../diagnostics/catalogue/early-errors.js";
import { misplacedDeclaration } from "../diagnostics/catalogue/syntax.js";
import type {
  BreakStatement,
  ClassBody,
  ContinueStatement,
  FunctionNode,
  Identifier,
  ObjectExpression,
  Program,
  Span,
  Statement,
  VariableDeclaration,
} from "../syntax/ast.js";
import { declaredIdentifiers } from "../syntax/bound-names.js";
import { keyName, nameOf } from "../syntax/keys.js";
import { propertyTarget } from "../typescript/parameter-properties.js";
import type { Rule, Site } from "./rule.js";

/** Whether an identifier names the arguments object, and is no key or label. */
export const isArguments = (node: Identifier, { module }: Site): boolean =>
  node.name === "arguments" &&
  (node.binding?.kind === "implicit" || module.globals.get(node.name)?.includes(node) === true);

const checkJump = (node: BreakStatement | ContinueStatement, { context, report }: Site): void => {
  const keyword = node.type === "BreakStatement" ? "break" : "continue";
  if (node.label === null) {
    if (!context[keyword]) report(errors.misplacedJump(node, keyword));
    return;
  }
  const labelsLoop = context.labels.get(node.label.name);
  if (keyword === "break" ? labelsLoop === undefined : labelsLoop !== true) {
    report(
      errors.unknownLabel(node.label, node.label.name, keyword === "break" ? "statement" : "loop"),
    );
  }
};

const checkVariables = (node: VariableDeclaration, { parent, context, report }: Site): void => {
  const { kind } = node;
  if (kind === "await using" && !context.await) report(errors.misplacedAwait(node));
  if (kind.endsWith("using") && parent.type === "SwitchCase") {
    report(misplacedDeclaration(node, "with 'using' directly in a 'case'"));
  }
  if (kind.endsWith("using") && parent.type === "Program" && parent.sourceType === "script") {
    report(misplacedDeclaration(node, "with 'using' at the top level of a script"));
  }
  if ("left" in parent && parent.left === node) return;
  for (const { id, init } of node.declarations) {
    if (init !== null) continue;
    if (id.type !== "Identifier") report(errors.missingInitialiser(id, "destructuring"));
    else if (kind !== "let" && kind !== "var") report(errors.missingInitialiser(id, kind));
  }
};

const isDirective = (statement: Statement): boolean =>
  statement.type === "ExpressionStatement" &&
  statement.expression.type === "StringLiteral" &&
  statement.expression.extra === undefined;

const misplacedProperty = (at: Span) =>
  errors.misplacedKeyword(at, "private", "on a constructor's parameter, like the other modifiers");

const checkFunction = (node: FunctionNode, { module, report }: Site): void => {
  const { params, body } = node;
  if (node.type !== "ClassMethod" || node.kind !== "constructor") {
    for (const target of params.map(propertyTarget)) {
      if (target !== null) report(misplacedProperty(target));
    }
  }
  if ("kind" in node && (node.kind === "get" || node.kind === "set")) {
    const isValid =
      node.kind === "get"
        ? params.length === 0
        : params.length === 1 && params[0].type !== "RestElement";
    if (!isValid) report(errors.invalidAccessor(node.key, node.kind));
  }
  if (body.type !== "BlockStatement" || params.every(({ type }) => type === "Identifier")) return;
  for (const statement of body.body) {
    if (!isDirective(statement)) break;
    const isUseStrict = /^(["'])use strict\1/.test(
      module.file.text.slice(statement.start, statement.end),
    );
    if (isUseStrict) report(errors.invalidUseStrict(statement));
  }
};

const checkObject = ({ properties }: ObjectExpression, { report }: Site): void => {
  let setsPrototype = false;
  for (const property of properties) {
    if (property.type !== "ObjectProperty") continue;
    if (property.shorthand) {
      if (property.value.type !== "Identifier") report(errors.shorthandInitialiser(property));
    } else if (keyName(property) === "__proto__") {
      if (setsPrototype) report(errors.duplicateKey(property.key, "property", "__proto__"));
      setsPrototype = true;
    }
  }
};

const checkClassBody = ({ body }: ClassBody, { report }: Site): void => {
  let hasConstructor = false;
  for (const member of body) {
    if (member.type === "StaticBlock") continue;
    const name = keyName(member);
    const isMethod = member.type === "ClassMethod";
    if (isMethod && member.kind === "constructor") {
      if (hasConstructor) report(errors.duplicateKey(member.key, "method", "constructor"));
      if (member.decorators.length > 0)
        report(errors.invalidClassMember(member.key, "A decorated method", "constructor"));
      hasConstructor = true;
    } else if (name === "#constructor" && member.key.type === "PrivateName") {
      report(errors.invalidClassMember(member.key, "A private member", name));
    } else if (name === "constructor" && !(isMethod && member.static)) {
      report(
        errors.invalidClassMember(
          member.key,
          "A field, an accessor, a generator or an async method",
          name,
        ),
      );
    } else if (name === "prototype" && member.static) {
      report(errors.invalidClassMember(member.key, "A static member", name));
    }
  }
};

const checkExports = ({ body }: Program, { report }: Site): void => {
  const names = new Set<string>();
  const add = (name: string, at: Span): void => {
    if (names.has(name)) report(errors.duplicateExport(at, name));
    names.add(name);
  };
  for (const item of body) {
    if (item.type === "ExportDefaultDeclaration") add("default", item);
    if (item.type !== "ExportNamedDeclaration") continue;
    for (const { exported } of item.specifiers) add(nameOf(exported), exported);
    for (const id of item.declaration === null ? [] : declaredIdentifiers(item.declaration))
      add(id.name, id);
  }
};

const checkInModule = (node: Statement, { module, report }: Site): void => {
  if (module.program.sourceType === "module") return;
  report(
    errors.misplacedKeyword(
      node,
      node.type === "ImportDeclaration" ? "import" : "export",
      "in a module",
    ),
  );
};

export const earlyErrors: Rule = {
  Program: checkExports,
  ImportDeclaration: checkInModule,
  ExportNamedDeclaration: checkInModule,
  ExportDefaultDeclaration: checkInModule,
  ExportAllDeclaration: checkInModule,
  VariableDeclaration: checkVariables,
  BreakStatement: checkJump,
  ContinueStatement: checkJump,
  ObjectExpression: checkObject,
  ClassBody: checkClassBody,
  FunctionDeclaration: checkFunction,
  FunctionExpression: checkFunction,
  ArrowFunctionExpression: checkFunction,
  ObjectMethod: checkFunction,
  ClassMethod: checkFunction,
  ClassPrivateMethod: checkFunction,

  LabeledStatement: ({ label }, { context, report }) => {
    if (context.labels.has(label.name)) report(errors.duplicateKey(label, "label", label.name));
  },
  ReturnStatement: (node, { context, report }) => {
    if (!context.return) report(errors.misplacedReturn(node));
  },
  AwaitExpression: (node, { context, report }) => {
    if (!context.await) report(errors.misplacedAwait(node));
  },
  ForOfStatement: (node, { context, report }) => {
    if (node.await && !context.await) report(errors.misplacedAwait(node));
  },
  YieldExpression: (node, { context, report }) => {
    if (!context.yield) report(errors.misplacedYield(node));
  },
  Super: (node, { parent, context, report }) => {
    if (parent.type === "CallExpression" && !context.superCall) {
      report(
        errors.misplacedKeyword(node, "super()", "in the constructor of a class with 'extends'"),
      );
    } else if (!context.superProperty) {
      report(errors.misplacedKeyword(node, "super", "in a method"));
    }
  },
  MetaProperty: (node, { module, context, report }) => {
    if (node.meta.name === "new" && !context.newTarget) {
      report(errors.misplacedKeyword(node, "new.target", "in a constructor or a method"));
    } else if (node.meta.name === "import" && module.program.sourceType === "script") {
      report(errors.misplacedKeyword(node, "import.meta", "in a module"));
    }
  },
  Identifier: (node, site) => {
    if (site.context.arguments || !isArguments(node, site)) return;
    site.report(
      errors.misplacedKeyword(node, "arguments", "outside field initialisers and static blocks"),
    );
  },
  UnaryExpression: ({ operator, argument }, { report }) => {
    if (operator !== "delete") return;
    if (argument.type === "Identifier") report(errors.invalidDelete(argument, "A variable"));
    if ("property" in argument && argument.property.type === "PrivateName") {
      report(errors.invalidDelete(argument, "A private member"));
    }
  },
};
