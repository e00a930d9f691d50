// `match`, `is`, and the filters of `for...of` and `catch`.
// https://tc39.es/proposal-pattern-matching/
//
// `match (value) { 1: a; const n: n; }` becomes:
//
//   (subject = value, subject === 1 ? a : (n$1 = subject, true) ? n$1 : noMatch())

import type { Binding } from "../analysis/scope.js";
import type * as Ast from "../syntax/ast.js";
import type { Expression, Identifier, MatchPattern, Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { store } from "./function-names.js";
import { patternTest, type PatternContext } from "./patterns.js";
import { replaceReferences } from "./references.js";
import { rewrite, type Site } from "./rewriter.js";
import { constantTarget, targetNames } from "./targets.js";

type Variables = Map<Binding, string>;

/** Lowers the tests of one `match` or `is`, and leaves their use to `choose`. */
const lowerChoice = (
  node: Ast.MatchExpression | Ast.IsExpression,
  { temporary }: Site,
  variables: Variables,
  choose: (tests: Expression[], finished: (value: Expression) => Expression) => Expression,
): Expression => {
  const subject = temporary("subject");
  const steps = [store(node, subject, node.subject)];
  let iterators: string | null = null;

  const context: PatternContext = {
    temporary,
    variableFor: ({ binding, name }) => {
      if (!variables.has(binding!)) variables.set(binding!, temporary(name));
      return variables.get(binding!)!;
    },
    iterators: () => {
      if (iterators === null) {
        iterators = temporary("iterators");
        steps.push(store(node, iterators, build.callHelper(node, "beginMatch")));
      }
      return iterators;
    },
  };
  const finished = (value: Expression): Expression =>
    iterators === null
      ? value
      : build.sequence(value, [
          build.callHelper(node, "endMatch", build.identifier(node, iterators)),
          value,
        ]);

  const owners = node.type === "MatchExpression" ? node.clauses : [node];
  const tests = owners.map(({ pattern }) => patternTest(pattern, subject, context));
  return build.sequence(node, [...steps, choose(tests, finished)]);
};

const lowerMatch = (node: Ast.MatchExpression, site: Site, variables: Variables): Expression =>
  lowerChoice(node, site, variables, (tests, finished) =>
    node.clauses.reduceRight(
      (otherwise, clause, index) =>
        build.conditional(clause, tests[index], finished(clause.body), otherwise),
      finished(node.fallback ?? build.callHelper(node, "noMatch")),
    ),
  );

const lowerIs = (node: Ast.IsExpression, site: Site, variables: Variables): Expression =>
  lowerChoice(node, site, variables, ([test], finished) => {
    const [yes, no] = [true, false].map((value) => finished(build.literal(node, value)));
    return yes.type === "BooleanLiteral" ? test : build.conditional(node, test, yes, no);
  });

const isExpression = (name: Identifier, pattern: MatchPattern): Ast.IsExpression => ({
  type: "IsExpression",
  start: name.start,
  end: pattern.end,
  subject: build.identifier(name, name.name),
  pattern,
});

/** Turns the filter of a loop or a `catch` into an `if` around its body. */
export const expandFilter = (node: Node): void => {
  if (node.type === "ForOfStatement" && node.pattern !== null) {
    const [item] = targetNames(node.left);
    node.body = build.ifStatement(node.pattern, isExpression(item, node.pattern), node.body);
    node.pattern = null;
  } else if (node.type === "CatchClause" && node.pattern !== null) {
    const [error] = targetNames(node.param);
    const rethrow = build.callHelper(error, "rethrow", build.identifier(error, error.name));
    const test = isExpression(error, node.pattern);
    node.body = build.block(node.body, [
      build.ifStatement(node.pattern, test, node.body, build.expressionStatement(rethrow)),
    ]);
    node.pattern = null;
  }
};

export const lowerMatching = (program: Ast.Program, uniqueName: UniqueName): void => {
  const variables: Variables = new Map();
  rewrite(program, uniqueName, {
    enter: expandFilter,
    exit: (node, site) => {
      if (node.type === "MatchExpression") return lowerMatch(node, site, variables);
      return node.type === "IsExpression" ? lowerIs(node, site, variables) : node;
    },
  });

  const references = new Set([...variables.keys()].flatMap((binding) => binding.references));
  replaceReferences(program, references, (reference, isWrite) => {
    const binding = reference.binding!;
    const variable = build.identifier(reference, variables.get(binding)!);
    return isWrite && binding.kind === "const" ? constantTarget(reference, variable) : variable;
  });
};
