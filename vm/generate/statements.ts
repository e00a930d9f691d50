import type {
  BlockStatement,
  CatchClause,
  ExportDefaultDeclaration,
  Expression,
  IfStatement,
  ReturnStatement,
  Statement,
  TryStatement,
  VariableDeclaration,
  VariableDeclarator,
} from "../../compiler/syntax/ast.js";
import { undefinedRegister } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { compileClass } from "./classes.js";
import { compileCondition } from "./conditions.js";
import { emitJump, emitReturn, withExit, withFinaliser } from "./exits.js";
import {
  compileForEffect,
  compileHeld,
  compileInto,
  compileNamed,
  compileNamedOperand,
  compileOperand,
  writesOnce,
} from "./expressions.js";
import { compileLoop } from "./loops.js";
import { compilePattern, directRegister, type Mode } from "./patterns.js";
import { enterScope } from "./scopes.js";
import { compileSwitch } from "./switch.js";
import { initialiseVariable, variableOf } from "./variables.js";

export const modeOf = ({ kind }: VariableDeclaration): Mode =>
  kind === "var" ? "assign" : "define";

const compileDeclarator = (code: Builder, { id, init }: VariableDeclarator, mode: Mode): void => {
  if (init === null) {
    if (mode === "define") compilePattern(code, id, undefinedRegister, mode, null);
  } else if (id.type === "Identifier") {
    const direct = mode === "define" || writesOnce(init) ? directRegister(code, id, mode) : null;
    if (direct !== null) compileNamed(code, init, direct, id.name);
    else compilePattern(code, id, compileNamedOperand(code, init, id.name), mode, init);
  } else if (mode === "assign") {
    // A `var` pattern may assign to the very variable that it takes apart.
    const copy = code.temporary();
    compileInto(code, init, copy);
    compilePattern(code, id, copy, mode, init);
  } else {
    compilePattern(code, id, compileHeld(code, init, [id]), mode, init);
  }
};

const compileIf = (code: Builder, node: IfStatement): void => {
  const otherwise = new Label();
  compileCondition(code, node.test, false, otherwise);
  compileStatement(code, node.consequent);
  if (node.alternate === null) return code.place(otherwise);
  const end = new Label();
  code.emit(op.Jump, end);
  code.place(otherwise);
  compileStatement(code, node.alternate);
  code.place(end);
};

/** Returns from each branch of a conditional, which saves moving the value to one register. */
export const compileReturnOf = (code: Builder, node: Expression): void => {
  const mark = code.mark();
  if (node.type === "ConditionalExpression") {
    const otherwise = new Label();
    compileCondition(code, node.test, false, otherwise);
    compileReturnOf(code, node.consequent);
    code.place(otherwise);
    compileReturnOf(code, node.alternate);
  } else {
    emitReturn(code, compileOperand(code, node));
  }
  code.release(mark);
};

const compileReturn = (code: Builder, node: ReturnStatement): void => {
  const { isAsync, isGenerator } = code.signature;
  if (node.argument === null) return emitReturn(code.at(node), undefinedRegister);
  if (!isAsync || !isGenerator) return compileReturnOf(code, node.argument);
  const result = code.temporary();
  const value = compileOperand(code, node.argument, result);
  code.at(node).emit(op.Await, result, value);
  emitReturn(code, result);
};

const compileTryCatch = (code: Builder, block: BlockStatement, clause: CatchClause): void => {
  const onError = new Label();
  const end = new Label();
  code.guarded(onError, () => compileStatement(code, block));
  code.emit(op.Jump, end);
  code.place(onError);
  const error = code.temporary();
  code.emit(op.Catch, error);
  enterScope(code, clause.scope);
  if (clause.param !== null) compilePattern(code, clause.param, error, "define", null);
  compileStatement(code, clause.body);
  code.place(end);
};

const compileTry = (code: Builder, { block, handler, finalizer }: TryStatement): void => {
  const body = (): void =>
    handler === null ? compileStatement(code, block) : compileTryCatch(code, block, handler);
  if (finalizer === null) body();
  else withFinaliser(code, body, () => compileStatement(code, finalizer));
};

const compileDefaultExport = (code: Builder, node: ExportDefaultDeclaration): void => {
  const { declaration } = node;
  if (declaration.type === "FunctionDeclaration") return;
  const value = code.temporary();
  if (declaration.type === "ClassDeclaration") {
    compileClass(code, declaration, value, declaration.id?.name ?? "default");
  } else {
    compileNamed(code, declaration, value, "default");
  }
  initialiseVariable(code, variableOf(code, node.binding), value);
};

const compileLabelled = (code: Builder, node: Statement, labels: readonly string[]): void => {
  switch (node.type) {
    case "LabeledStatement":
      return compileLabelled(code, node.body, [...labels, node.label.name]);
    case "ForOfStatement":
    case "ForInStatement":
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return compileLoop(code, node, labels);
    default: {
      const onBreak = new Label();
      const target = { labels, isBreakable: false, onBreak, onContinue: null };
      withExit(code, { kind: "target", ...target }, () => compileStatement(code, node));
      code.place(onBreak);
    }
  }
};

const generate = (code: Builder, node: Statement): void => {
  switch (node.type) {
    case "ExpressionStatement":
      return compileForEffect(code, node.expression);
    case "VariableDeclaration":
      for (const declarator of node.declarations) {
        const mark = code.mark();
        compileDeclarator(code, declarator, modeOf(node));
        code.release(mark);
      }
      return;
    case "ClassDeclaration": {
      const value = code.temporary();
      compileClass(code, node, value, node.id!.name);
      return initialiseVariable(code, variableOf(code, node.id!.binding), value);
    }
    case "BlockStatement":
      enterScope(code, node.scope);
      return compileStatements(code, node.body);
    case "IfStatement":
      return compileIf(code, node);
    case "SwitchStatement":
      return compileSwitch(code, node);
    case "ForOfStatement":
    case "ForInStatement":
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
      return compileLabelled(code, node, []);
    case "BreakStatement":
      return emitJump(code, "onBreak", node.label?.name);
    case "ContinueStatement":
      return emitJump(code, "onContinue", node.label?.name);
    case "ReturnStatement":
      return compileReturn(code, node);
    case "ThrowStatement": {
      const value = compileOperand(code, node.argument);
      return code.at(node).emit(op.Throw, value);
    }
    case "TryStatement":
      return compileTry(code, node);
    case "ExportNamedDeclaration":
      if (node.declaration !== null) generate(code, node.declaration);
      return;
    case "ExportDefaultDeclaration":
      return compileDefaultExport(code, node);
    case "FunctionDeclaration":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "EmptyStatement":
    case "DebuggerStatement":
      return;
    default:
      throw new Error(`${node.type} must be lowered before it is compiled to bytecode`);
  }
};

export const compileStatement = (code: Builder, node: Statement): void => {
  const mark = code.mark();
  generate(code.atOffset(node.start), node);
  code.release(mark);
};

export const compileStatements = (code: Builder, nodes: readonly Statement[]): void => {
  for (const node of nodes) compileStatement(code, node);
};
