// https://tc39.es/ecma262/#sec-block

import { mapList } from "../../engine/lists.js";
import { doNothing, type Execute } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { after, createVariables, hoistFunctions, inOrder } from "../scopes.js";
import type { Layout, Node, Statement } from "../tree.js";
import { compileStatement } from "./statement.js";
import { withResources } from "./using.js";

export const sequence = (statements: readonly Execute[], context: Context): Execute => {
  if (statements.length <= 1) return statements.length === 0 ? doNothing : statements[0];
  // A replay starts at the statement that stopped, or a long body would take quadratic time.
  const place = context.replays ? context.plan.addLocal() : null;
  return (frame) => {
    const resumes = place !== null && frame.coroutine!.isReplaying;
    for (
      let index = resumes ? (frame.locals[place] as number) : 0;
      index < statements.length;
      index++
    ) {
      if (place !== null) frame.locals[place] = index;
      const jump = statements[index](frame);
      if (jump !== undefined) return jump;
    }
    return undefined;
  };
};

/** Runs the statements, then disposes of what they declared with `using`. */
export const compileStatements = (statements: readonly Statement[], context: Context): Execute =>
  withResources(statements, context, () =>
    sequence(
      mapList(statements, (statement) => compileStatement(statement, context)),
      context,
    ),
  );

export const enterScope = (
  scope: Layout | null,
  statements: readonly Statement[],
  context: Context,
): Evaluate<void> | null => inOrder([createVariables(scope), hoistFunctions(statements, context)]);

export const compileBlock = ({ scope, body }: Node<"BlockStatement">, context: Context): Execute =>
  after(enterScope(scope, body, context), compileStatements(body, context), context);
