// Adds a counter to each statement, function and branch. It runs on the checked tree,
// before any backend sees it, so all three count alike and at the original positions.

import { reanalyse } from "../check.js";
import { isAnonymous } from "../lower/function-names.js";
import type { CheckedModule } from "../module.js";
import type * as Ast from "../syntax/ast.js";
import type { Expression, Node, Span, Statement } from "../syntax/ast.js";
import { block, callHelper, literal, sequence, variable } from "../syntax/builders.js";
import { forEachChild } from "../syntax/traverse.js";

/** The `RuntimeHelper` that counts: `countCoverage(fileName, slot)`. */
export const counterHelper = "countCoverage";

/** A stretch of source, and the slot of its counter. */
export interface Region extends Span {
  readonly slot: number;
}

/** Istanbul's names. */
export type BranchKind = "if" | "cond-expr" | "binary-expr" | "switch" | "default-arg";

export interface CoveredRegions {
  readonly statements: Region[];
  readonly functions: (Region & { readonly name: string | null; readonly head: Span })[];
  readonly branches: (Span & { readonly kind: BranchKind; readonly arms: Region[] })[];
}

/** These do nothing where they stand, or only hold other statements. */
const isUncounted = (statement: Statement): boolean => {
  switch (statement.type) {
    case "ExportNamedDeclaration":
      return statement.declaration === null || isUncounted(statement.declaration);
    case "ExportDefaultDeclaration":
      return statement.declaration.type === "FunctionDeclaration";
    default:
      return uncountedTypes.has(statement.type);
  }
};

const uncountedTypes: ReadonlySet<string> = new Set([
  "ImportDeclaration",
  "ExportAllDeclaration",
  "FunctionDeclaration",
  "BlockStatement",
  "EmptyStatement",
]);

/** What names a function: its own key or name, or whatever it is the value of. */
const labelOf = (node: Node, parent: Node): Node | null => {
  if ("key" in node) return node.key;
  if ("id" in node && node.id !== null) return node.id;
  if (parent.type === "VariableDeclarator") return parent.id;
  return "key" in parent ? parent.key : null;
};

const textOf = (label: Node | null): string | null => {
  if (label?.type === "Identifier") return label.name;
  return label?.type === "PrivateName" ? `#${label.id.name}` : null;
};

class Instrumenter {
  readonly regions: CoveredRegions = { statements: [], functions: [], branches: [] };
  readonly #fileName: string;
  #slots = 0;
  #functionDepth = 0;

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /** Children first, so that no counter is itself visited. */
  visit(node: Node, parent: Node): void {
    const isFunction = "params" in node;
    if (isFunction) this.#functionDepth++;
    forEachChild(node, (child) => this.visit(child, node));
    if (isFunction) {
      this.#coverFunction(node, parent);
      this.#functionDepth--;
    } else {
      this.#cover(node, parent);
    }
  }

  #cover(node: Node, parent: Node): void {
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
        node.body = this.#countStatements(node.body);
        break;
      case "ForOfStatement":
      case "ForInStatement":
      case "ForStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        node.body = block(node.body, this.#countStatements([node.body]));
        break;
      case "IfStatement":
        this.#coverIf(node);
        break;
      case "SwitchStatement":
        this.#coverSwitch(node);
        break;
      case "MatchExpression":
        this.#coverMatch(node);
        break;
      case "ConditionalExpression": {
        const arm = this.#branch("cond-expr", node);
        node.consequent = this.#countBefore(node.consequent, arm(node.consequent));
        node.alternate = this.#countBefore(node.alternate, arm(node.alternate));
        break;
      }
      case "LogicalExpression":
        if (parent.type !== "LogicalExpression") {
          this.#countOperands(node, this.#branch("binary-expr", node));
        }
        break;
      case "AssignmentPattern":
        // Behind a counter, a function would lose the name that it takes from the target.
        if (!isAnonymous(node.right)) {
          node.right = this.#countBefore(node.right, this.#branch("default-arg", node)(node.right));
        }
        break;
    }
  }

  #coverFunction(node: Ast.FunctionNode, parent: Node): void {
    const label = labelOf(node, parent);
    const { start, end } = label ?? { start: node.start, end: node.body.start };
    const region = this.#region(node);
    this.regions.functions.push({ ...region, name: textOf(label), head: { start, end } });
    if (node.body.type === "BlockStatement") {
      node.body.body.unshift(this.#counterStatement(region));
    } else {
      this.regions.statements.push({ ...region, start: node.body.start, end: node.body.end });
      node.body = this.#countBefore(node.body, region);
    }
  }

  #coverIf(node: Ast.IfStatement): void {
    const arm = this.#branch("if", node);
    const counted = (statement: Statement | null): Statement =>
      block(statement ?? node, [
        this.#counterStatement(arm(statement ?? node)),
        ...this.#countStatements(statement === null ? [] : [statement]),
      ]);
    node.consequent = counted(node.consequent);
    node.alternate = counted(node.alternate);
  }

  #coverSwitch(node: Ast.SwitchStatement): void {
    const arm = this.#branch("switch", node);
    for (const clause of node.cases) {
      const counter = this.#counterStatement(arm(clause));
      clause.consequent = [counter, ...this.#countStatements(clause.consequent)];
    }
  }

  /** A clause's value counts as a statement too, so that its line shows as missed. */
  #coverMatch(node: Ast.MatchExpression): void {
    const arm = this.#branch("switch", node);
    const counted = (value: Expression): Expression => {
      const region = arm(value);
      this.regions.statements.push(region);
      return this.#countBefore(value, region);
    };
    for (const clause of node.clauses) clause.body = counted(clause.body);
    node.fallback &&= counted(node.fallback);
  }

  #countOperands(node: Expression, arm: (at: Span) => Region): Expression {
    if (node.type !== "LogicalExpression") return this.#countBefore(node, arm(node));
    node.left = this.#countOperands(node.left, arm);
    node.right = this.#countOperands(node.right, arm);
    return node;
  }

  #countStatements(statements: Statement[]): Statement[] {
    return statements.flatMap((statement) => {
      if (isUncounted(statement)) return [statement];
      const region = this.#region(statement);
      this.regions.statements.push(region);
      return [this.#counterStatement(region), statement];
    });
  }

  /** Starts a branch, and gives the function that adds an arm to it. */
  #branch(kind: BranchKind, { start, end }: Span): (at: Span) => Region {
    const arms: Region[] = [];
    this.regions.branches.push({ kind, start, end, arms });
    return (at) => {
      arms.push(this.#region(at));
      return arms[arms.length - 1];
    };
  }

  #region({ start, end }: Span): Region {
    return { start, end, slot: this.#slots++ };
  }

  #counter(region: Region): Expression {
    const [file, slot] = [literal(region, this.#fileName), literal(region, region.slot)];
    return callHelper(region, counterHelper, file, slot);
  }

  /** Outside functions it is `const {} = count(...)`, which leaves the completion value alone. */
  #counterStatement(region: Region): Statement {
    const { start, end } = region;
    const expression = this.#counter(region);
    return this.#functionDepth > 0
      ? { type: "ExpressionStatement", start, end, expression }
      : variable(
          region,
          "const",
          { type: "ObjectPattern", start, end, properties: [] },
          expression,
        );
  }

  /** A test that binds names has to stay where it is, so its counter goes inside it. */
  #countBefore(value: Expression, region: Region): Expression {
    if (value.type === "IsExpression") {
      value.subject = this.#countBefore(value.subject, region);
    } else if (value.type === "LogicalExpression") {
      value.left = this.#countBefore(value.left, region);
    } else if (value.type === "UnaryExpression" && value.operator === "!") {
      value.argument = this.#countBefore(value.argument, region);
    } else {
      return sequence(value, [this.#counter(region), value]);
    }
    return value;
  }
}

/** Changes the module in place. One text always gives the same regions and slots. */
export const instrumentCoverage = (module: CheckedModule): CoveredRegions => {
  const instrumenter = new Instrumenter(module.file.fileName);
  instrumenter.visit(module.program, module.program);
  reanalyse(module);
  return instrumenter.regions;
};
