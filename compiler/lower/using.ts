// https://tc39.es/proposal-explicit-resource-management/
//
// `{ using file = open(); work(); }` becomes:
//
//   const resources = openResources();
//   try { const file = addResource(resources, open()); work(); }
//   catch (error) { recordFailure(resources, error); }
//   finally { disposeResources(resources); }

import type {
  ForOfStatement,
  FunctionDeclaration,
  Node,
  Program,
  Statement,
} from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren, walk } from "../syntax/traverse.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { isUsing, Resources } from "./resources.js";
import { declaredNames } from "./targets.js";
import { lowerTopLevelUsing } from "./using-top-level.js";

const protect = (statements: Statement[], uniqueName: UniqueName): Statement[] => {
  const resources = new Resources(statements.filter(isUsing), uniqueName);
  const caught = { name: resources.errorName, body: [resources.recordError()] };
  return [
    resources.open(),
    build.tryStatement(statements[0], statements, caught, resources.dispose()),
  ];
};

/**
 * In a function's body, a function may share its name with a parameter, a `var` or
 * another function. In the `try` block it may not, so there it is a `var`.
 */
const keepFunctionsVariable = (statements: Statement[]): Statement[] => {
  const declared = new Set<Node>();
  for (const statement of statements) {
    walk(statement, (node) => {
      for (const name of declaredNames(node)) declared.add(name);
    });
  }
  const sharesName = (statement: Statement): statement is FunctionDeclaration => {
    if (statement.type !== "FunctionDeclaration") return false;
    const { kind, references } = statement.id!.binding!;
    return kind !== "function" || references.some((name) => declared.has(name));
  };
  const variables = statements.filter(sharesName).map((declaration) =>
    build.variable(declaration, "var", declaration.id!, {
      ...declaration,
      type: "FunctionExpression",
      id: null,
    }),
  );
  return [...variables, ...statements.filter((statement) => !sharesName(statement))];
};

const withoutLabels = (statement: Node): Node =>
  statement.type === "LabeledStatement" ? withoutLabels(statement.body) : statement;

/** `for (using a = b;;)` disposes once, after the loop, so the declaration can go before it. */
const hoistLoopResources = (node: Node): Node => {
  const loop = withoutLabels(node);
  if (loop.type !== "ForStatement" || !isUsing(loop.init)) return node;
  const declaration = loop.init;
  loop.init = null;
  return build.block(node, [declaration, node as Statement]);
};

/** The head keeps the name, which is in its dead zone while the iterable is evaluated. */
const declareItemInBody = (loop: ForOfStatement, uniqueName: UniqueName): void => {
  const { left, body } = loop;
  if (!isUsing(left)) return;
  const [name] = declaredNames(left);
  const item = uniqueName("item");
  const resource = build.variable(left, left.kind, name, build.identifier(name, item));
  loop.left = build.variable(name, "const", name.name, null);
  loop.body = build.block(body, [
    build.variable(name, "const", item, build.identifier(name, name.name)),
    build.block(body, [resource, body]),
  ]);
};

export const lowerUsing = (program: Program, uniqueName: UniqueName): void => {
  const visit = (original: Node, parent: Node): Node => {
    const node = hoistLoopResources(original);
    if (node.type === "ForOfStatement") declareItemInBody(node, uniqueName);
    replaceChildren(node, visit);

    const hasBody = node.type === "BlockStatement" || node.type === "StaticBlock";
    if (hasBody && node.body.some(isUsing)) {
      const holdsVariables = node.type === "StaticBlock" || "params" in parent;
      const statements = holdsVariables ? keepFunctionsVariable(node.body) : node.body;
      node.body = protect(statements, uniqueName);
    }
    return node;
  };

  replaceChildren(program, visit);
  if (program.body.some(isUsing)) lowerTopLevelUsing(program, uniqueName);
};
