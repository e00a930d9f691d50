import { doNothing, returned, type Execute, type Jump } from "../completion.js";
import type { Context } from "../context.js";
import { awaiter } from "../expressions/await-and-yield.js";
import { compileExpression } from "../expressions/expression.js";
import type { Node } from "../tree.js";
import { compileStatement } from "./statement.js";

/** The labels that stand directly before a statement. */
export type Labels = { readonly name: string; readonly outer: Labels } | null;

export const isPlainBreak = ({ kind, label }: Jump): boolean => kind === "break" && label === null;

/** https://tc39.es/ecma262/#sec-loopcontinues */
export const loopContinues = (jump: Jump | undefined, labels: Labels): boolean => {
  if (jump === undefined) return true;
  if (jump.kind !== "continue") return false;
  if (jump.label === null) return true;
  for (; labels !== null; labels = labels.outer) if (labels.name === jump.label) return true;
  return false;
};

/** How a loop ends when its body has ended it. */
export const leaveLoop = (jump: Jump | undefined): Jump | undefined =>
  jump === undefined || isPlainBreak(jump) ? undefined : jump;

/** https://tc39.es/ecma262/#sec-labelled-statements */
export const compileLabelled = (
  node: Node<"LabeledStatement">,
  outer: Labels,
  context: Context,
): Execute => {
  const { name } = node.label;
  const body = compileStatement(node.body, context, { name, outer });
  return (frame) => {
    const jump = body(frame);
    return jump?.kind === "break" && jump.label === name ? undefined : jump;
  };
};

export const compileJump = ({
  type,
  label,
}: Node<"BreakStatement" | "ContinueStatement">): Execute => {
  const jump: Jump = {
    kind: type === "BreakStatement" ? "break" : "continue",
    label: label?.name ?? null,
  };
  return () => jump;
};

/** https://tc39.es/ecma262/#sec-return-statement */
export const compileReturn = (node: Node<"ReturnStatement">, context: Context): Execute => {
  let value = node.argument === null ? doNothing : compileExpression(node.argument, context);
  if (node.argument !== null && context.plan.isAsyncGenerator) {
    const operand = value;
    const wait = awaiter(node.position, context);
    value = (frame) => wait(frame, operand(frame));
  }
  return (frame) => {
    frame.result = value(frame);
    return returned;
  };
};

/** https://tc39.es/ecma262/#sec-throw-statement */
export const compileThrow = (node: Node<"ThrowStatement">, context: Context): Execute => {
  const argument = compileExpression(node.argument, context);
  return (frame) => {
    const value = argument(frame);
    frame.position = node.position;
    context.thread.tracer.throwing(value);
    throw value;
  };
};
