import { append, forEachIn, mapList } from "../../engine/lists.js";
import { doNothing, type Execute } from "../completion.js";
import type { Context } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import type { Node, Statement } from "../tree.js";
import { enterScope, sequence } from "./block.js";
import { isPlainBreak } from "./jumps.js";
import { compileStatement } from "./statement.js";
import { withResources } from "./using.js";

/** https://tc39.es/ecma262/#sec-if-statement */
export const compileIf = (node: Node<"IfStatement">, context: Context): Execute => {
  const test = compileExpression(node.test, context);
  const consequent = compileStatement(node.consequent, context);
  if (node.alternate === null) return (frame) => (test(frame) ? consequent(frame) : undefined);
  const alternate = compileStatement(node.alternate, context);
  return (frame) => (test(frame) ? consequent(frame) : alternate(frame));
};

/** https://tc39.es/ecma262/#sec-switch-statement */
export const compileSwitch = (node: Node<"SwitchStatement">, context: Context): Execute => {
  const statements: Statement[] = [];
  let defaultIndex = node.cases.length;
  forEachIn(node.cases, ({ test, consequent }, index) => {
    if (test === null) defaultIndex = index;
    forEachIn(consequent, (statement) => append(statements, statement));
  });
  const discriminant = compileExpression(node.discriminant, context);
  const enter = context.once(enterScope(node.scope, statements, context) ?? doNothing);
  const tests = mapList(node.cases, ({ test }) => test && compileExpression(test, context));
  const run = withResources(statements, context, () => {
    const bodies = mapList(node.cases, ({ consequent }) =>
      sequence(
        mapList(consequent, (statement) => compileStatement(statement, context)),
        context,
      ),
    );
    return (frame, first: number) => {
      for (let index = first; index < bodies.length; index++) {
        const jump = bodies[index](frame);
        if (jump !== undefined) return isPlainBreak(jump) ? undefined : jump;
      }
      return undefined;
    };
  });

  const select = (frame: Frame, value: unknown): number => {
    for (let index = 0; index < tests.length; index++) {
      const test = tests[index];
      if (test !== null && test(frame) === value) return index;
    }
    return defaultIndex;
  };

  return (frame) => {
    const value = discriminant(frame);
    enter(frame);
    return run(frame, select(frame, value));
  };
};
