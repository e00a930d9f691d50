// One `try` around a module's body would hide its variables from its exports, and hoisting
// them would lose their dead zones. So each declaration stays where it is, and only the
// work of finding its value is protected. `const total = sum()` becomes:
//
//   let value;
//   try { value = sum(); } catch (error) { /* dispose, and throw */ }
//   const total = value;

import type * as Ast from "../syntax/ast.js";
import type { Expression, Node, Span, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { returnsIn } from "../syntax/returns.js";
import { walk } from "../syntax/traverse.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { named, store } from "./function-names.js";
import { replaceReferences } from "./references.js";
import { isUsing, Resources } from "./resources.js";
import { reader, targetNames, writer } from "./targets.js";

/** A pattern's names, and every use of them in its own defaults and keys. */
const usesWithin = (pattern: Ast.AssignmentTarget): Set<Node> => {
  const names = targetNames(pattern);
  const bindings = new Set(
    names.map(({ binding }) => binding).filter((binding) => binding !== null),
  );
  const uses = new Set<Node>(names);
  walk(pattern, (node) => {
    if (node.type === "Identifier" && node.binding !== null && bindings.has(node.binding))
      uses.add(node);
  });
  return uses;
};

export const lowerTopLevelUsing = (program: Ast.Program, uniqueName: UniqueName): void => {
  const first = program.body.findIndex(isUsing);
  const resources = new Resources(program.body.filter(isUsing), uniqueName);

  const protect = (statement: Statement): Statement =>
    build.tryStatement(statement, [statement], {
      name: resources.errorName,
      body: [resources.recordError(), ...resources.dispose()],
    });

  /** A top-level `return` leaves the module without an error. */
  const protectReturns = (statement: Statement): Statement => {
    const name = uniqueName("leaves");
    const leaves = (): Ast.Identifier => build.identifier(statement, name);
    const stay = build.assignment(statement, leaves(), build.literal(statement, false));
    return build.block(statement, [
      build.variable(statement, "let", leaves(), build.literal(statement, true)),
      build.tryStatement(
        statement,
        [statement, build.expressionStatement(stay)],
        { name: resources.errorName, body: [resources.recordError()] },
        [build.ifStatement(statement, leaves(), build.block(statement, resources.dispose()))],
      ),
    ]);
  };

  const evaluate = (
    at: Span,
    value: Expression,
    declare: (value: Expression) => Statement,
  ): Statement[] => {
    const variable = uniqueName("value");
    return [
      build.variable(at, "let", variable, null),
      protect(build.expressionStatement(store(at, variable, value))),
      declare(build.identifier(at, variable)),
    ];
  };

  /** Between getting its value and being declared, a name lives in a copy. */
  const destructure = (
    kind: Ast.VariableDeclaration["kind"],
    declarator: Ast.VariableDeclarator,
  ): Statement[] => {
    const names = targetNames(declarator.id);
    const variables = new Map(names.map(({ name }) => [name, uniqueName(name)]));
    const copy = (name: Ast.Identifier): Ast.Identifier =>
      build.identifier(name, variables.get(name.name)!);
    const assignment = build.assignment(declarator, declarator.id, declarator.init!);
    const current = (use: Ast.Identifier, read: (variable: Ast.Identifier) => Expression) => {
      const isUnused = build.binary(use, "===", copy(use), resources.marker(use));
      return build.conditional(use, isUnused, read(use), read(copy(use)));
    };
    replaceReferences(assignment, usesWithin(declarator.id), (use, isWrite) => {
      if (names.includes(use)) return copy(use);
      if (!isWrite) return current(use, (variable) => variable);
      const targetFor = (variable: Ast.Identifier): Expression =>
        kind === "const"
          ? build.callHelper(use, "constantTarget", variable)
          : build.callHelper(use, "mutableTarget", reader(variable), writer(variable));
      return build.member(use, current(use, targetFor), "value");
    });
    const retire = (name: Ast.Identifier): Statement =>
      build.expressionStatement(build.assignment(name, copy(name), resources.marker(name)));
    return [
      ...names.map((name) => build.variable(name, "let", copy(name), resources.marker(name))),
      protect(build.expressionStatement(assignment)),
      ...names.map((name) => build.variable(name, kind, name, copy(name))),
      ...names.map(retire),
    ];
  };

  const lowerDeclaration = ({ kind, declarations }: Ast.VariableDeclaration): Statement[] =>
    declarations.flatMap((declarator) => {
      const { id, init } = declarator;
      if (init === null) return [build.declaration(declarator, kind, [declarator])];
      if (id.type !== "Identifier") return destructure(kind, declarator);
      return evaluate(id, named(init, id.name), (value) => build.variable(id, kind, id, value));
    });

  const lowerStatement = (statement: Statement): Statement[] => {
    switch (statement.type) {
      case "ImportDeclaration":
      case "ExportAllDeclaration":
      case "ExportNamedDeclaration":
      case "FunctionDeclaration":
        return [statement];
      case "VariableDeclaration":
        return statement.kind === "var" ? [protect(statement)] : lowerDeclaration(statement);
      case "ClassDeclaration":
        return evaluate(statement, { ...statement, type: "ClassExpression" }, (value) =>
          build.variable(statement, "let", statement.id!.name, value),
        );
      case "ExportDefaultDeclaration": {
        const { declaration } = statement;
        if (declaration.type === "FunctionDeclaration") return [statement];
        const value = named(declaration as Expression, "default");
        return evaluate(statement, value, (result) => ({ ...statement, declaration: result }));
      }
      default:
        return [returnsIn(statement).length > 0 ? protectReturns(statement) : protect(statement)];
    }
  };

  program.body = [
    ...program.body.slice(0, first),
    resources.open(),
    ...program.body.slice(first).flatMap(lowerStatement),
    ...resources.dispose(),
  ];
};
