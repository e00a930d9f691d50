import type {
  ExpressionStatement,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  IfStatement,
  Loop,
  Node,
  Statement,
  SwitchCase,
  TryStatement,
  VariableDeclaration,
  VariableDeclarator,
} from "../../syntax/ast.js";
import { printElement, printExpression } from "./expressions.js";
import { printClass, printFunction } from "./functions.js";
import { printModuleDeclaration } from "./modules.js";
import type { Output } from "./output.js";
import { precedence } from "./precedence.js";

export const printStatement = (output: Output, node: Statement): void => {
  output.mark(node.start);
  switch (node.type) {
    case "ExpressionStatement":
      return printExpressionStatement(output, node);
    case "VariableDeclaration":
      printVariables(output, node);
      return output.write(";");
    case "FunctionDeclaration":
      return printFunction(output, node);
    case "ClassDeclaration":
      return printClass(output, node);
    case "BlockStatement":
      return output.block(node.body, printStatement);
    case "EmptyStatement":
      // Unlike the one that ends a statement, this semicolon can never be left out.
      return output.writeLiteral(";");
    case "DebuggerStatement":
      return output.write("debugger;");
    case "IfStatement":
      return printIf(output, node);
    case "SwitchStatement":
      printHead(output, "switch", node.discriminant);
      return output.block(node.cases, printCase);
    case "ForOfStatement":
    case "ForInStatement":
      return printForEach(output, node);
    case "ForStatement":
      return printFor(output, node);
    case "WhileStatement":
      printHead(output, "while", node.test);
      return printStatement(output, node.body);
    case "DoWhileStatement":
      output.write("do ");
      printStatement(output, node.body);
      output.write(" while (");
      printExpression(output, node.test);
      return output.write(");");
    case "LabeledStatement":
      output.write(`${node.label.name}: `);
      return printStatement(output, node.body);
    case "BreakStatement":
      return printJump(output, "break", node.label);
    case "ContinueStatement":
      return printJump(output, "continue", node.label);
    case "ReturnStatement":
      return printJump(output, "return", node.argument);
    case "ThrowStatement":
      return printJump(output, "throw", node.argument);
    case "TryStatement":
      return printTry(output, node);
    case "TSEnumDeclaration":
      throw new TypeError("An enum must be lowered before it is printed");
    default:
      return printModuleDeclaration(output, node);
  }
};

const printExpressionStatement = (output: Output, { expression }: ExpressionStatement): void => {
  // As a directive, this string is an error in a function whose parameters are not simple.
  const isDirective = expression.type === "StringLiteral" && expression.value === "use strict";
  output.statementStart = output.offset;
  printExpression(output, expression, isDirective ? precedence.parenthesised : precedence.sequence);
  output.write(";");
};

const printDeclarator = (output: Output, { id, init }: VariableDeclarator): void => {
  printExpression(output, id);
  if (init === null) return;
  output.write(" = ");
  printElement(output, init);
};

const printVariables = (output: Output, node: VariableDeclaration): void => {
  output.mark(node.start);
  output.write(`${node.kind} `);
  output.list(node.declarations, printDeclarator);
};

const printHead = (output: Output, keyword: string, expression: Node): void => {
  output.write(`${keyword} (`);
  printExpression(output, expression);
  output.write(") ");
};

const printJump = (output: Output, keyword: string, operand: Node | null): void => {
  output.write(operand === null ? keyword : `${keyword} `);
  if (operand !== null) printExpression(output, operand);
  output.write(";");
};

/** Whether an `else` after the statement would be read as a part of it. */
const takesElse = (node: Statement): boolean => {
  if (node.type === "IfStatement") return node.alternate === null || takesElse(node.alternate);
  const endsInBody = node.type === "LabeledStatement" || /^(?:For|While)/u.test(node.type);
  return endsInBody && takesElse((node as Loop).body);
};

const printIf = (output: Output, { test, consequent, alternate }: IfStatement): void => {
  printHead(output, "if", test);
  if (alternate !== null && takesElse(consequent)) output.block([consequent], printStatement);
  else printStatement(output, consequent);
  if (alternate === null) return;
  output.write(" else ");
  printStatement(output, alternate);
};

const printCase = (output: Output, { start, test, consequent }: SwitchCase): void => {
  output.mark(start);
  output.write(test === null ? "default" : "case ");
  if (test !== null) printExpression(output, test);
  output.write(":");
  output.indent();
  for (const statement of consequent) {
    output.newLine();
    printStatement(output, statement);
  }
  output.dedent();
};

const printLoopStart = (output: Output, node: Node): void => {
  const { forbidsIn } = output;
  output.forbidsIn = true;
  if (node.type === "VariableDeclaration") printVariables(output, node);
  else printExpression(output, node);
  output.forbidsIn = forbidsIn;
};

const printForEach = (output: Output, node: ForOfStatement | ForInStatement): void => {
  const { left } = node;
  output.write(node.type === "ForOfStatement" && node.await ? "for await (" : "for (");
  // `async of` would start an arrow function.
  if (left.type === "Identifier" && left.name === "async") output.write("(async)");
  else printLoopStart(output, left);
  output.write(node.type === "ForOfStatement" ? " of " : " in ");
  printElement(output, node.right);
  output.write(") ");
  printStatement(output, node.body);
};

const printFor = (output: Output, { init, test, update, body }: ForStatement): void => {
  output.write("for (");
  if (init !== null) printLoopStart(output, init);
  for (const clause of [test, update]) {
    output.write(clause === null ? ";" : "; ");
    if (clause !== null) printExpression(output, clause);
  }
  output.write(") ");
  printStatement(output, body);
};

const printTry = (output: Output, { block, handler, finalizer }: TryStatement): void => {
  output.write("try ");
  printStatement(output, block);
  if (handler !== null) {
    if (handler.param === null) output.write(" catch ");
    else printHead(output, " catch", handler.param);
    printStatement(output, handler.body);
  }
  if (finalizer !== null) {
    output.write(" finally ");
    printStatement(output, finalizer);
  }
};
