// https://tc39.es/ecma262/#sec-switch-statement

import type { Expression, SwitchStatement } from "../../compiler/syntax/ast.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { testAgainst } from "./conditions.js";
import { withExit } from "./exits.js";
import { compileHeld } from "./expressions.js";
import { numberOf } from "./literals.js";
import { enterScope } from "./scopes.js";
import { compileStatements } from "./statements.js";

/** With fewer cases than this, comparing each is quicker than looking one up. */
const smallestTable = 5;

const keyOf = (test: Expression): string | number | null =>
  test.type === "StringLiteral" ? test.value : numberOf(test);

export const compileSwitch = (code: Builder, node: SwitchStatement): void => {
  const clauses = node.cases.map((clause) => ({ ...clause, label: new Label() }));
  const tested = clauses.filter(({ test }) => test !== null);
  const tests = tested.map(({ test }) => test!);
  const subject = compileHeld(code, node.discriminant, tests);
  enterScope(code, node.scope);

  const keys = tests.map(keyOf);
  if (keys.length >= smallestTable && !keys.includes(null)) {
    code.emit(op.Switch, subject, code.constant(keys));
    code.emitList(tested.map(({ label }) => label));
  } else {
    for (const { test, label } of tested) {
      const mark = code.mark();
      code.emit(...testAgainst(code, "===", subject, test!), 1, label);
      code.release(mark);
    }
  }
  const onBreak = new Label();
  code.emit(op.Jump, clauses.find(({ test }) => test === null)?.label ?? onBreak);

  const target = { labels: [], isBreakable: true, onBreak, onContinue: null };
  withExit(code, { kind: "target", ...target }, () => {
    for (const { label, consequent } of clauses) {
      code.place(label);
      compileStatements(code, consequent);
    }
  });
  code.place(onBreak);
};
