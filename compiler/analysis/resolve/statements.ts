import { undeclaredExport } from "../../diagnostics/catalogue/early-errors.js";
import type {
  BlockStatement,
  CatchClause,
  DoWhileStatement,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Identifier,
  Node,
  Statement,
  SwitchStatement,
  VariableDeclaration,
  WhileStatement,
} from "../../syntax/ast.js";
import { boundIdentifiers, declaredIdentifiers } from "../../syntax/bound-names.js";
import type { Scope } from "../scope.js";
import { rejectShadowing, visitHoistedFunctions } from "./functions.js";
import { hoistLexical, hoistVariables, isLexicalDeclaration } from "./hoist.js";
import { visitCondition, visitPattern } from "./patterns.js";
import { visit, visitAll } from "./resolve.js";
import type { Resolver } from "./resolver.js";
import { initialise, visitAssigned, visitTarget } from "./targets.js";

/**
 * A `var` may not pass a `let` of its name on the way to its own scope. It may pass a
 * plain catch parameter, and its initialiser then assigns to that parameter.
 */
const visitVarName = (resolver: Resolver, id: Identifier, scope: Scope | null): void => {
  if (id.binding === null || scope === null || scope === id.binding.scope) return;
  const passed = scope.names.get(id.name);
  if (passed === undefined) return visitVarName(resolver, id, scope.parent);
  const isPlainCatch = scope.node.type === "CatchClause" && scope.node.param?.type === "Identifier";
  if (!isPlainCatch) return resolver.reportDuplicate(id, id.name);
  visitVarName(resolver, id, scope.parent);
  resolver.assign(id);
};

export const visitVariables = (
  resolver: Resolver,
  { kind, declarations }: VariableDeclaration,
): void => {
  const store =
    kind === "var" ? (id: Identifier) => visitVarName(resolver, id, resolver.scope) : initialise;
  for (const { id, init } of declarations) {
    // Nothing can call a function between its making and the variable's initialisation.
    const isFunction =
      init?.type === "ArrowFunctionExpression" || init?.type === "FunctionExpression";
    if (isFunction && id.type === "Identifier") initialise(id);
    visit(resolver, init);
    visitTarget(resolver, id, store);
  }
};

export const visitBlock = (resolver: Resolver, node: BlockStatement, needsScope: boolean): void => {
  node.scope = null;
  if (!needsScope && !node.body.some(isLexicalDeclaration)) return visitAll(resolver, node.body);
  node.scope = resolver.within("block", node, () => {
    hoistLexical(resolver, node.body);
    visitHoistedFunctions(resolver);
    visitAll(resolver, node.body);
  });
};

export const visitSwitch = (resolver: Resolver, node: SwitchStatement): void => {
  visit(resolver, node.discriminant);
  const statements = node.cases.flatMap(({ consequent }) => consequent);
  node.scope = null;
  if (!statements.some(isLexicalDeclaration)) return visitAll(resolver, node.cases);
  node.scope = resolver.within("switch", node, () => {
    hoistLexical(resolver, statements);
    visitHoistedFunctions(resolver);
    for (const switchCase of node.cases) {
      visit(resolver, switchCase);
      // The next case can be reached without passing this one's declarations.
      const declared = switchCase.consequent.flatMap((statement) => skippedDeclarations(statement));
      for (const { binding } of declared) if (binding !== null) binding.initialised = false;
    }
  });
};

const skippedDeclarations = (statement: Statement): Identifier[] =>
  (statement.type === "VariableDeclaration" && statement.kind !== "var") ||
  statement.type === "ClassDeclaration" ||
  statement.type === "TSEnumDeclaration"
    ? declaredIdentifiers(statement)
    : [];

const visitLoopBody = (resolver: Resolver, body: Statement): void =>
  body.type === "BlockStatement"
    ? visitBlock(resolver, body, resolver.hasPatterns)
    : visit(resolver, body);

/** Runs `visitLoop` in a scope of the loop's own, if its head declares anything. */
const withinLoop = (
  resolver: Resolver,
  loop: Node,
  head: Node | null,
  visitLoop: () => void,
): Scope | null => {
  const isLexical = head?.type === "VariableDeclaration" && head.kind !== "var";
  const isFiltered = loop.type === "ForOfStatement" && loop.pattern !== null;
  if (!isLexical && !isFiltered) {
    visitLoop();
    return null;
  }
  return resolver.within("loop", loop, () => {
    if (isLexical) hoistVariables(resolver, head);
    visitLoop();
  });
};

export const visitForEach = (resolver: Resolver, node: ForOfStatement | ForInStatement): void => {
  const { left } = node;
  node.scope = withinLoop(resolver, node, left, () => {
    visit(resolver, node.right);
    if (left.type === "VariableDeclaration") visitVariables(resolver, left);
    else visitAssigned(resolver, left, null);
    if (node.type === "ForOfStatement" && node.pattern !== null)
      visitPattern(resolver, node.pattern);
    visitLoopBody(resolver, node.body);
  });
};

export const visitFor = (
  resolver: Resolver,
  node: ForStatement | WhileStatement | DoWhileStatement,
): void => {
  if (node.type === "DoWhileStatement") {
    visitLoopBody(resolver, node.body);
    return visit(resolver, node.test);
  }
  const visitIteration = (): void => {
    const outer = resolver.environment;
    if (node.test !== null) visitCondition(resolver, node.test);
    visitLoopBody(resolver, node.body);
    resolver.environment = outer;
  };
  if (node.type === "WhileStatement") return visitIteration();
  node.scope = withinLoop(resolver, node, node.init, () => {
    visit(resolver, node.init);
    visitIteration();
    visit(resolver, node.update);
  });
};

export const visitCatch = (resolver: Resolver, node: CatchClause): void => {
  node.scope = null;
  if (node.param === null) return visit(resolver, node.body);
  node.scope = resolver.within("catch", node, () => {
    for (const id of boundIdentifiers(node.param)) resolver.define(id.name, "catch", id, node);
    visitTarget(resolver, node.param, initialise);
    if (node.pattern !== null) visitPattern(resolver, node.pattern);
    visit(resolver, node.body);
    rejectShadowing(resolver, node.body.scope, resolver.scope);
  });
};

const markExported = ({ binding }: Pick<Identifier, "binding">): void => {
  if (binding !== null) binding.exported = true;
};

export const visitExport = (
  resolver: Resolver,
  node: ExportNamedDeclaration | ExportDefaultDeclaration,
): void => {
  visit(resolver, node.declaration);
  if (node.type === "ExportDefaultDeclaration") return markExported(node);
  if (node.declaration !== null) declaredIdentifiers(node.declaration).forEach(markExported);
  for (const specifier of node.source === null ? node.specifiers : []) {
    if (specifier.type !== "ExportSpecifier" || specifier.local.type !== "Identifier") continue;
    const { local } = specifier;
    local.binding = resolver.find(local.name);
    local.binding?.references.push(local);
    markExported(local);
    if (local.binding === null) resolver.diagnostics.push(undeclaredExport(local, local.name));
  }
};
