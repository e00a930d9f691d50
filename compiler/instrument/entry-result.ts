// Gives an entry the result of its top-level `return`, or of the function that it is or exports.
// Every backend runs a module's body as a function's, so a `return` can stay where it is.

import { reanalyse } from "../check.js";
import { named } from "../lower/function-names.js";
import type { CheckedModule } from "../module.js";
import type * as Ast from "../syntax/ast.js";
import type { Expression, Identifier, Program, Span, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { nameOf } from "../syntax/keys.js";
import { returnsIn, walkStatements } from "../syntax/returns.js";
import { soleFunction } from "../syntax/sole-function.js";
import { replaceChildren } from "../syntax/traverse.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";

const field = (at: Span, name: "value" | "returned"): Ast.MemberExpression =>
  build.member(at, build.helper(at, "completion"), name);

const set = (name: "value" | "returned", value: Expression): Statement =>
  build.expressionStatement(build.assignment(value, field(value, name), value));

const recordReturn = (at: Span, value: Expression | null): Expression =>
  build.sequence(at, [
    build.assignment(at, field(at, "value"), value ?? build.undefinedValue(at)),
    build.assignment(at, field(at, "returned"), build.literal(at, true)),
  ]);

const callAsResult = (callee: Expression): Statement =>
  build.expressionStatement(recordReturn(callee, build.call(callee, callee, [])));

/** A finalizer that runs to its end has taken back any `return` of its own. */
const keepPendingResults = (program: Program): void =>
  walkStatements(program, (node) => {
    const block = node.type === "TryStatement" ? node.finalizer : null;
    if (block === null || returnsIn(block).length === 0) return;
    const saved = uniqueNamesFor(block)("result");
    block.body = [
      build.variable(block, "const", saved, field(block, "value")),
      ...block.body,
      set("value", build.identifier(block, saved)),
    ];
  });

/** `ending` runs if the program reaches its end. */
const recordReturns = (program: Program, ending: Statement | null): void => {
  keepPendingResults(program);
  const record = (node: Ast.ReturnStatement): Statement =>
    build.expressionStatement(recordReturn(node, node.argument));
  // A last `return` has nothing to skip, and without one a bundle need not wrap the module.
  const last = program.body.at(-1)!;
  if (last.type === "ReturnStatement") program.body.splice(-1, 1, record(last));
  else program.body.push(set("returned", build.literal(last, false)), ...(ending ? [ending] : []));

  // The body may run as an async generator's, which would await an operand.
  const returns = new Set<Ast.Node>(returnsIn(program));
  walkStatements(program, (parent) =>
    replaceChildren(parent, (node) =>
      node.type === "ReturnStatement" && returns.has(node)
        ? build.block(node, [record(node), { ...node, argument: null }])
        : node,
    ),
  );
};

const nameDefaultDeclaration = (program: Program, node: Ast.ExportDefaultDeclaration) => {
  const { declaration } = node;
  const isFunction = declaration.type === "FunctionDeclaration";
  if (isFunction && declaration.id !== null) return declaration.id;
  const name = uniqueNamesFor(program)("default");
  const value = isFunction
    ? { ...declaration, type: "FunctionExpression" as const }
    : (declaration as Expression);
  const variable = build.variable(node, "const", name, named(value, "default"));
  const exported = build.exportNames(node, [[name, "default"]]);
  program.body.splice(program.body.indexOf(node), 1, variable, exported);
  return build.identifier(declaration, name);
};

const nameDefaultSpecifier = (program: Program, node: Ast.ExportNamedDeclaration) => {
  const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === "default");
  if (specifier?.type !== "ExportSpecifier") return null;
  const { start, end, local: imported } = specifier;
  const { source, attributes } = node;
  if (source === null) return imported as Identifier;
  const local = build.identifier(specifier, uniqueNamesFor(program)("default"));
  const specifiers = [{ type: "ImportSpecifier" as const, start, end, imported, local }];
  program.body.push({ type: "ImportDeclaration", start, end, specifiers, source, attributes });
  return local;
};

const isClass = (node: Ast.Node | undefined): boolean =>
  node?.type === "ClassDeclaration" || node?.type === "ClassExpression";

const isClassVariable = (node: Ast.Node): boolean => {
  const declaration = node.type === "Identifier" ? node.binding?.declaration : node;
  return isClass(
    declaration?.type === "VariableDeclarator" ? (declaration.init ?? undefined) : declaration,
  );
};

/** What gives the default export as the result: called, if it is a function. A class is neither. */
const defaultResult = (program: Program): Statement | null => {
  for (const node of program.body) {
    const isDeclared = node.type === "ExportDefaultDeclaration";
    if (isDeclared && isClassVariable(node.declaration)) return null;
    const variable = isDeclared
      ? nameDefaultDeclaration(program, node)
      : node.type === "ExportNamedDeclaration" && nameDefaultSpecifier(program, node);
    if (!variable) continue;
    const read = (): Expression => build.identifier(variable, variable.name);
    if (isClassVariable(variable)) return null;
    const type = build.unary(variable, "typeof", read());
    const isFunction = build.binary(variable, "===", type, build.literal(variable, "function"));
    return build.ifStatement(variable, isFunction, callAsResult(read()), set("value", read()));
  }
  return null;
};

/** Turns a program that is one function into one that calls it. */
const callSoleFunction = (program: Program, statement: Statement, isInSession: boolean): void => {
  if (statement.type === "ExpressionStatement") {
    program.body[program.body.indexOf(statement)] = callAsResult(statement.expression);
    return;
  }
  const declared = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const { id, params } = declared as Ast.FunctionDeclaration;
  // One that needs arguments is there for the entries that follow.
  if (isInSession && params.length > 0) return;
  program.body.push(callAsResult(build.identifier(id!, id!.name)));
};

/** The statement that `callEntry` calls. Ask before any transform has added others. */
export const entryFunction = ({ program, options }: CheckedModule): Statement | null =>
  options.callEntry ? soleFunction(program) : null;

/** Applies `topLevelReturn` and `callEntry`, after the completion value has been recorded. */
export const recordEntryResult = (
  module: CheckedModule,
  sole = entryFunction(module),
  isInSession = false,
): void => {
  const { program, options } = module;
  const endsInReturn = program.body.at(-1)?.type === "ReturnStatement";
  const ending = options.callEntry && !endsInReturn ? defaultResult(program) : null;
  if (sole !== null) callSoleFunction(program, sole, isInSession);
  else if (returnsEarly(module)) recordReturns(program, ending);
  else if (ending !== null) program.body.push(ending);
  else return;
  reanalyse(module);
};

/** Whether the module can end before its last statement, which only a function's body can. */
export const returnsEarly = ({ program, options }: CheckedModule): boolean =>
  options.topLevelReturn === true && returnsIn(program).length > 0;
