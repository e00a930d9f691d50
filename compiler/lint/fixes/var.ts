import type { Binding } from "../../analysis/scope.js";
import { varDeclaration } from "../../diagnostics/catalogue/subset.js";
import type { Node, NodeOf, Span, Statement } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import type { Facts } from "../facts/facts.js";
import { addTo, contains, isFunction, statementsOf, type Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";
import { cannotStartWithBracket, type Fixer } from "./fixer.js";
import { isInitialised, isLeader, planVariables, type Plan, type Site } from "./var-plan.js";

type Declaration = NodeOf<"VariableDeclaration">;

const keyword = "var";

const isLoopHead = (parent: Node, declaration: Declaration): boolean =>
  parent.type.startsWith("For") && "body" in parent && parent.body !== declaration;

/** An assignment has a completion value and a declaration none, which shows at a program's end. */
const wouldChangeResult = (tree: Tree, declaration: Declaration): boolean => {
  const { program, record } = tree.module;
  if (declaration.declarations.every(({ init }) => init === null)) return false;
  if (record.localExports.length > 0 || tree.pathInFrame(declaration).at(-1) !== program)
    return false;
  if (isLoopHead(tree.parentOf(declaration), declaration)) return false;
  const last = program.body.findLast(({ type }) => type === "ExpressionStatement");
  return last === undefined || last.start < declaration.start;
};

const canAssign = (
  { tree }: Facts,
  editor: Editor,
  declaration: Declaration,
  unsafe: boolean,
): boolean => {
  const { declarations } = declaration;
  const first = declarations.find(({ init }) => init !== null) ?? declarations[0];
  // An annotation has no place in an assignment, and under --strict-types a first value is one.
  const isTyped =
    tree.module.options.strictTypes ||
    declarations.some(({ id }) => "declaredType" in id && id.declaredType !== undefined);
  // TypeScript infers a type for a bare `let` only within its own function.
  const losesType =
    tree.isTypeScript &&
    declarations.some(({ id }) => boundIdentifiers(id).some(({ binding }) => binding?.captured));
  return (
    !isTyped &&
    !losesType &&
    tree.parentOf(declaration).type !== "ExportNamedDeclaration" &&
    (unsafe || !wouldChangeResult(tree, declaration)) &&
    (first.id.type === "Identifier" || !cannotStartWithBracket(tree, editor, declaration))
  );
};

const removeDeclaration = (tree: Tree, editor: Editor, declaration: Declaration): void => {
  const parent = tree.parentOf(declaration);
  const comments = tree.module.comments.filter((comment) => contains(declaration, comment));
  const separator = editor.newline + (editor.indentAt(declaration.start) ?? "");
  const kept = comments.map((comment) => editor.textOf(comment) + separator).join("");
  // Without semicolons, the statements on either side could run together.
  const needsStatement =
    statementsOf(parent) === null || cannotStartWithBracket(tree, editor, declaration);
  if (parent.type === "ForStatement" && parent.init === declaration)
    editor.replace(declaration, kept);
  else if (needsStatement || kept !== "")
    editor.replace(declaration, needsStatement ? `${kept};` : kept);
  else editor.removeWithLine(declaration);
};

/** `var a = 1, b, c = 2;` becomes `a = 1, c = 2;`. */
const turnIntoAssignments = (tree: Tree, editor: Editor, declaration: Declaration): void => {
  const parent = tree.parentOf(declaration);
  if ("left" in parent && parent.left === declaration)
    return editor.removeWord(declaration.start, keyword);
  const { declarations } = declaration;
  const kept = declarations.filter(({ init }) => init !== null);
  if (kept.length === 0) return removeDeclaration(tree, editor, declaration);

  editor.removeWord(declaration.start, keyword);
  for (const declarator of declarations) {
    if (declarator.init !== null) {
      if (declarator === kept[0] && declarator.id.type === "ObjectPattern")
        editor.surround(declarator, "(", ")");
    } else if (declarator.start < kept[kept.length - 1].start) {
      editor.replace(declarator, "");
      editor.removeWord(editor.nextToken(declarator.end), ",");
    } else {
      const commaEnd = editor.previousTokenEnd(declarator.start);
      const between = { start: commaEnd, end: declarator.start };
      editor.replace(
        { start: commaEnd - 1, end: editor.mayHoldComment(between) ? commaEnd : between.end },
        "",
      );
      editor.replace(declarator, "");
    }
  }
};

/** As a `const` it would have its literal's own type, and comparing that with another is an error. */
const needsWideType = (tree: Tree, binding: Binding, { declarator }: Site): boolean =>
  tree.isTypeScript &&
  binding.identifier?.declaredType === undefined &&
  /Literal$|^(?:Unary|Conditional|Logical|Identifier|Member)/.test(declarator.init?.type ?? "") &&
  binding.references.some((use) => {
    const parent = tree.parentOf(use);
    return parent.type === "BinaryExpression"
      ? /^[=!]=/.test(parent.operator)
      : /^Switch/.test(parent.type);
  });

/** The declaring sites whose variables keep their first value. */
const constantSites = (tree: Tree, { binding, leaders }: Plan): Set<Site> => {
  const declaring = new Set([...leaders.keys()].map(({ identifier }) => identifier));
  const writes = tree
    .occurrencesOf(binding)
    .filter((use) => tree.isWritten(use) && !declaring.has(use));
  const isReassigned = (life: Span): boolean =>
    writes.some((use) => leaders.size === 1 || contains(life, use));
  return new Set(
    [...leaders]
      .filter(([site, life]) => isInitialised(tree, site) && !isReassigned(life))
      .filter(([site]) => !needsWideType(tree, binding, site))
      .map(([site]) => site),
  );
};

const isDirective = (statement: Statement): boolean =>
  statement.type === "ExpressionStatement" && statement.expression.type === "StringLiteral";

/** The statement of the function's body in which the variable can first be used. */
const firstUser = ({ tree, timing }: Facts, { binding }: Plan): Statement => {
  const owner = binding.scope.frame.node;
  const statements = statementsOf(isFunction(owner) ? owner.body : owner) ?? [];
  const earliest = tree
    .occurrencesOf(binding)
    .reduce((time, use) => Math.min(time, timing.earliestUse(use, binding)), Infinity);
  return (
    statements.find((statement) => statement.end > earliest && !isDirective(statement)) ??
    statements[0]
  );
};

const hoist = (facts: Facts, editor: Editor, plans: readonly Plan[]): void => {
  const names = new Map<Statement, string[]>();
  for (const plan of plans) addTo(names, firstUser(facts, plan), plan.binding.name);
  for (const [statement, list] of names) {
    const isFirst = statement === facts.tree.module.program.body[0];
    const start = editor.startOfStatement(statement.start, isFirst);
    const indent = editor.indentAt(start);
    const declaration = `let ${list.join(", ")};`;
    if (indent === null) editor.append(start, `${declaration} `);
    else editor.append(start - indent.length, indent + declaration + editor.newline);
  }
};

export const variables: Fixer = {
  allowedBy: "var",
  codes: [varDeclaration.code],
  fix(facts, editor, { wants, unsafe }) {
    const { tree } = facts;
    const plans = planVariables(
      facts,
      (declaration) => canAssign(facts, editor, declaration, unsafe),
      wants,
    );
    const forms = new Map<Declaration, "const" | "let" | "assignments">();
    for (const plan of plans.filter(({ strategy }) => strategy !== "keep")) {
      const constants = constantSites(tree, plan);
      for (const site of plan.sites) {
        const isConstant = constants.has(site) && forms.get(site.declaration) !== "let";
        forms.set(
          site.declaration,
          !isLeader(plan, site) ? "assignments" : isConstant ? "const" : "let",
        );
      }
    }
    for (const [declaration, form] of forms) {
      if (form === "assignments") turnIntoAssignments(tree, editor, declaration);
      else
        editor.replace({ start: declaration.start, end: declaration.start + keyword.length }, form);
    }
    hoist(
      facts,
      editor,
      plans.filter(({ strategy }) => strategy === "hoist"),
    );
  },
};
