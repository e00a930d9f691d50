// `match`, `is`, and the filters of `for...of` and `catch`. A `match` becomes a chain of
// conditionals, so it has the union of its values' types, and each gets the type that is expected.

import type * as Ast from "../../compiler/syntax/ast.js";
import type { Span } from "../../compiler/syntax/ast.js";
import { forEachChild } from "../../compiler/syntax/traverse.js";
import { anchor, copy, standIn, type Code } from "./code.js";
import { bindsNames, Condition, declareSubject, pathOf } from "./condition.js";
import { coverageTest } from "./coverage.js";
import { helpers } from "./helpers.js";
import type { Arm } from "./layout.js";
import { isLiteral, subjectAt } from "./patterns.js";
import type { Owner, Writer } from "./writer.js";

interface Site {
  readonly writer: Writer;
  readonly owner: Owner;
}

/** Part of a condition may end up in a function of ours, so all of it is written as if it did. */
const conditionOf = ({ writer, owner }: Site, add: (condition: Condition) => void): Condition => {
  const condition = new Condition(writer);
  writer.asEnclosed(owner, () => add(condition));
  return condition;
};

const isConstant = (value: Ast.Expression): boolean =>
  isLiteral(value) ||
  (value.type === "TemplateLiteral" && value.expressions.length === 0) ||
  (value.type === "MemberExpression" &&
    value.object.type === "Identifier" &&
    value.object.binding?.kind !== "parameter" &&
    /^\p{Lu}/u.test(value.object.name));

/** A value that is reached only if the condition holds. `whole` spans both. */
const governedValue = (
  { writer, owner }: Site,
  condition: Condition,
  whole: Span,
  value: Ast.Expression,
  span: Span,
): Code => {
  if (!condition.hasStatements) return ["(", writer.write(span), ")"];
  const giving = (result: () => Code): Code =>
    writer.enclose(whole, owner, () => condition.govern(["return (", result(), ");"]));
  // A function that returns one literal widens it, so such a value stays outside.
  if (condition.isUsedIn(span) || (condition.hasLateTests && !isConstant(value))) {
    return anchor(
      writer.layout.trimmed(span.start, span.end),
      giving(() => writer.write(span)),
    );
  }
  const declarations = giving(() => `${helpers}.maybe`);
  return ["(", declarations, " ? (", writer.write(span), `) : ${helpers}.unreachable)`];
};

const writeMatch = (node: Ast.MatchExpression, site: Site): Code => {
  const { writer, owner } = site;
  const { subject, arms } = writer.layout.ofMatch(node);
  const gapBefore = (arm: Arm): Code =>
    writer.trivia({ start: arms[arms.indexOf(arm) - 1]?.end ?? subject.end, end: arm.start });
  const gapIn = ({ pattern, start, valueSpan }: Arm): Code =>
    writer.trivia({ start, end: valueSpan.start }, pattern === null ? [] : [pattern]);

  const writeClause = (arm: Arm, path: string): Code => {
    const condition = conditionOf(site, (made) => made.addPattern(arm.pattern!, subjectAt(path)));
    const value = governedValue(site, condition, arm, arm.value, arm.valueSpan);
    return [gapBefore(arm), condition.test, " ? ", gapIn(arm), value, " : "];
  };
  const writeChain = (path: string): Code => {
    const fallback = arms.find(({ pattern }) => pattern === null);
    return [
      arms.filter((arm) => arm !== fallback).map((arm) => writeClause(arm, path)),
      fallback === undefined
        ? coverageTest(node, path, writer)
        : [gapBefore(fallback), gapIn(fallback), "(", writer.write(fallback.valueSpan), ")"],
      writer.trivia({ start: arms.at(-1)?.end ?? subject.end, end: node.end }),
    ];
  };

  const opening = writer.trivia({ start: node.start, end: subject.start });
  const path = pathOf(node.subject, subject, writer);
  if (path !== null) {
    const read = [`${helpers}.reads(`, opening, writer.write(subject), ")"];
    return standIn(node, [read, ` ? ${helpers}.unreachable : `, writeChain(path)]);
  }
  const name = writer.temporary();
  const statements = (): Code => [
    [opening, declareSubject(name, node.subject, subject, writer)],
    ["return (", writeChain(name), ");"],
  ];
  return standIn(node, writer.enclose(node, owner, statements));
};

const writeIs = (node: Ast.IsExpression, site: Site): Code => {
  const condition = conditionOf(site, (made) => made.addIs(node));
  if (!condition.hasStatements) return standIn(node, condition.test);
  const rest = site.writer.enclose(node, site.owner, () =>
    condition.govern(`return ${helpers}.maybe;`),
  );
  return standIn(node, [condition.test, " && ", rest]);
};

const writeAnd = (node: Ast.LogicalExpression, site: Site): Code => {
  const operator = site.writer.layout.before("&&", node.right.start);
  const left = { start: node.start, end: operator };
  const condition = conditionOf(site, (made) => made.addTest(node.left, left));
  const right = { start: operator + 2, end: node.end };
  const value = governedValue(site, condition, node, node.right, right);
  return standIn(node, [condition.test, " && ", value]);
};

const writeConditional = (node: Ast.ConditionalExpression, site: Site): Code => {
  const { writer } = site;
  const question = writer.layout.before("?", node.consequent.start);
  const colon = writer.layout.before(":", node.alternate.start);
  const condition = conditionOf(site, (made) => made.addTest(node.test, node.test));
  const consequent = { start: question + 1, end: colon };
  const whole = { start: node.start, end: colon };
  return standIn(node, [
    [condition.test, writer.trivia({ start: node.start, end: question }, [node.test]), " ? "],
    governedValue(site, condition, whole, node.consequent, consequent),
    writer.write({ start: colon, end: node.end }),
  ]);
};

const writeIf = ({ start, test, consequent }: Ast.IfStatement, writer: Writer): Code => {
  const condition = new Condition(writer);
  condition.addTest(test, test);
  return [
    [copy({ start, end: test.start }), condition.test],
    copy({ start: test.end, end: consequent.start }),
    ["{ ", condition.govern(writer.write(consequent)), " }"],
  ];
};

const filterOf = (name: Ast.Node, pattern: Ast.MatchPattern, writer: Writer) => {
  const path = writer.layout.text.slice(name.start, name.end).replace(/\s*:[^]*/, "");
  const condition = new Condition(writer);
  condition.addPattern(pattern, subjectAt(path));
  return { condition, path, keyword: writer.layout.keywordBefore(pattern) };
};

const writeLoop = (node: Ast.ForOfStatement, pattern: Ast.MatchPattern, writer: Writer): Code => {
  const [{ id }] = (node.left as Ast.VariableDeclaration).declarations;
  const { condition, path, keyword } = filterOf(id, pattern, writer);
  return [
    copy({ start: node.start, end: keyword }),
    writer.write({ start: writer.layout.after("of", pattern.end), end: node.body.start }),
    [`{ void ${path}; if (`, condition.test, ") { "],
    [condition.govern(writer.write(node.body)), " } }"],
  ];
};

const writeCatch = (node: Ast.CatchClause, pattern: Ast.MatchPattern, writer: Writer): Code => {
  const { condition, path, keyword } = filterOf(node.param!, pattern, writer);
  return [
    copy({ start: node.start, end: keyword }),
    [") { if (!(", condition.test, `)) throw ${path}; `],
    [condition.govern(writer.write(node.body)), " }"],
  ];
};

const startsWithMatching = (node: Ast.Node): boolean => {
  let found = node.type === "MatchExpression" || node.type === "IsExpression";
  forEachChild(node, (child) => {
    found ||= child.start === node.start && startsWithMatching(child);
  });
  return found;
};

/** What we write starts with `(`, which would continue a statement that has no semicolon. */
const separateStatements = (statements: readonly Ast.Node[], writer: Writer): void => {
  const { bare, text } = writer.layout;
  for (const [index, statement] of statements.entries()) {
    const space = { start: statement.start - 1, end: statement.start };
    const follows = index > 0 && bare[statements[index - 1].end - 1] !== ";";
    if (follows && /\s/.test(text[space.start]) && startsWithMatching(statement))
      writer.add(space, () => [copy(space), ";"]);
  }
};

export const addMatching = (node: Ast.Node, writer: Writer, owner: Owner): void => {
  const site = { writer, owner };
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
      return separateStatements(node.body, writer);
    case "SwitchCase":
      return separateStatements(node.consequent, writer);
    case "MatchExpression":
      return writer.add(node, () => writeMatch(node, site));
    case "IsExpression":
      return writer.add(node, () => writeIs(node, site));
    case "LogicalExpression":
      if (node.operator === "&&" && bindsNames(node.left))
        writer.add(node, () => writeAnd(node, site));
      return;
    case "ConditionalExpression":
      if (bindsNames(node.test)) writer.add(node, () => writeConditional(node, site));
      return;
    case "IfStatement":
      if (bindsNames(node.test))
        writer.add({ start: node.start, end: node.consequent.end }, () => writeIf(node, writer));
      return;
    case "ForOfStatement":
      if (node.pattern !== null) writer.add(node, () => writeLoop(node, node.pattern!, writer));
      return;
    case "CatchClause":
      if (node.pattern !== null) writer.add(node, () => writeCatch(node, node.pattern!, writer));
      return;
    case "YieldExpression":
      return writer.noteYield(node, owner);
    case "AwaitExpression": {
      const keyword = { start: node.start, end: node.start + "await".length };
      return writer.add(node, () => {
        const operand = writer.write({ start: keyword.end, end: node.end });
        return writer.isEnclosed(owner)
          ? anchor(node, [`${helpers}.awaited(`, operand, ")"])
          : [copy(keyword), operand];
      });
    }
  }
};
