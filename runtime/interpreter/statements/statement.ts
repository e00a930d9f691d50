import { doNothing, type Execute } from "../completion.js";
import type { Context } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import type { Statement } from "../tree.js";
import { compileBlock } from "./block.js";
import { compileIf, compileSwitch } from "./branches.js";
import { compileClassDeclaration, compileDefaultExport, compileVariables } from "./declarations.js";
import { compileEnum } from "./enum.js";
import { compileForIn, compileForOf } from "./for-each.js";
import { compileJump, compileLabelled, compileReturn, compileThrow, type Labels } from "./jumps.js";
import { compileDoWhile, compileFor, compileWhile } from "./loops.js";
import { compileTry } from "./try.js";

export const compileStatement = (
  node: Statement,
  context: Context,
  labels: Labels = null,
): Execute => context.child(node, (_, inside) => compileByType(node, inside, labels));

const compileByType = (node: Statement, context: Context, labels: Labels): Execute => {
  switch (node.type) {
    case "ExpressionStatement": {
      const expression = compileExpression(node.expression, context);
      return (frame) => void expression(frame);
    }
    case "VariableDeclaration":
      return compileVariables(node, context);
    case "ClassDeclaration":
      return compileClassDeclaration(node, node.id!.binding!, context);
    case "TSEnumDeclaration":
      return compileEnum(node, context);
    case "BlockStatement":
      return compileBlock(node, context);
    case "IfStatement":
      return compileIf(node, context);
    case "SwitchStatement":
      return compileSwitch(node, context);
    case "ForOfStatement":
      return compileForOf(node, labels, context);
    case "ForInStatement":
      return compileForIn(node, labels, context);
    case "ForStatement":
      return compileFor(node, labels, context);
    case "WhileStatement":
      return compileWhile(node, labels, context);
    case "DoWhileStatement":
      return compileDoWhile(node, labels, context);
    case "LabeledStatement":
      return compileLabelled(node, labels, context);
    case "BreakStatement":
    case "ContinueStatement":
      return compileJump(node);
    case "ReturnStatement":
      return compileReturn(node, context);
    case "ThrowStatement":
      return compileThrow(node, context);
    case "TryStatement":
      return compileTry(node, context);
    case "ExportNamedDeclaration":
      return node.declaration === null ? doNothing : compileStatement(node.declaration, context);
    case "ExportDefaultDeclaration":
      return compileDefaultExport(node, context);
    // Hoisting and linking have done all that these do.
    case "FunctionDeclaration":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "EmptyStatement":
    case "DebuggerStatement":
      return doNothing;
  }
};
