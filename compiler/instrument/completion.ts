// Leaves the entry's completion value in the `completion` helper.
// https://tc39.es/ecma262/#sec-block-runtime-semantics-evaluation

import { reanalyse } from "../check.js";
import type { CheckedModule } from "../module.js";
import type { BlockStatement, Expression, Span, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { uniqueNamesFor, type UniqueName } from "../syntax/unique-names.js";

const current = (at: Span) => build.member(at, build.helper(at, "completion"), "value");

const record = (at: Span, value: Expression): Statement =>
  build.expressionStatement(build.assignment(at, current(at), value));

const clear = (at: Span): Statement => record(at, build.undefinedValue(at));

/** Whether the statement always has a value, if only `undefined`, when it runs to its end. */
const hasValue = (statement: Statement): boolean => {
  switch (statement.type) {
    case "BlockStatement":
    case "LabeledStatement":
    case "EmptyStatement":
    case "DebuggerStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return false;
    default:
      return !statement.type.endsWith("Declaration");
  }
};

const withoutLabels = (statement: Statement): Statement =>
  statement.type === "LabeledStatement" ? withoutLabels(statement.body) : statement;

const instrument = (statements: Statement[], uniqueName: UniqueName): Statement[] => {
  const single = (statement: Statement): Statement => {
    const result = instrument([statement], uniqueName);
    return result.length === 1 ? result[0] : build.block(statement, result);
  };

  /** A finalizer's value counts only if it is left by `break` or `continue`. */
  const finalizer = (block: BlockStatement): void => {
    const saved = uniqueName("completion");
    block.body = [
      build.variable(block, "const", saved, current(block)),
      clear(block),
      ...instrument(block.body, uniqueName),
      record(block, build.identifier(block, saved)),
    ];
  };

  const descend = (node: Statement): void => {
    switch (node.type) {
      case "ExpressionStatement":
        node.expression = build.assignment(node, current(node), node.expression);
        break;
      case "BlockStatement":
        node.body = instrument(node.body, uniqueName);
        break;
      case "IfStatement":
        node.consequent = single(node.consequent);
        node.alternate &&= single(node.alternate);
        break;
      case "SwitchStatement":
        for (const clause of node.cases) {
          clause.consequent = instrument(clause.consequent, uniqueName);
        }
        break;
      case "TryStatement":
        descend(node.block);
        if (node.handler !== null) {
          descend(node.handler.body);
          node.handler.body.body.unshift(clear(node.handler));
        }
        if (node.finalizer !== null) finalizer(node.finalizer);
        break;
      case "ForOfStatement":
      case "ForInStatement":
      case "ForStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        node.body = single(node.body);
    }
  };

  return statements.flatMap((statement) => {
    const inner = withoutLabels(statement);
    descend(inner);
    const clears = hasValue(inner) && inner.type !== "ExpressionStatement";
    return clears ? [clear(statement), statement] : [statement];
  });
};

export const recordCompletion = (module: CheckedModule): void => {
  const { program } = module;
  // Nothing before the last statement with a value can matter, so earlier loops run at full speed.
  const last = program.body.findLastIndex(hasValue);
  const from = Math.max(last, 0);
  program.body = [
    ...program.body.slice(0, from),
    ...(last < 0 ? [clear({ start: 0, end: 0 })] : []),
    ...instrument(program.body.slice(from), uniqueNamesFor(program)),
  ];
  reanalyse(module);
};
