// Whether a `match` misses a member of its subject's type. TypeScript's narrowing cannot tell for
// nested patterns, so they are written as data for `Left` in helpers.ts. Only what is certain is
// reported: a pattern that fits some strings, some numbers or some arrays is trusted with them all.

import type * as Ast from "../../compiler/syntax/ast.js";
import { anchor, type Code } from "./code.js";
import { helpers } from "./helpers.js";
import { PatternWriter, shapeOf } from "./patterns.js";
import type { Writer } from "./writer.js";

const trusted = '["anything"]';

const describe = (pattern: Ast.MatchPattern | null, writer: Writer): string => {
  const each = (parts: readonly Ast.MatchPattern[]): string[] =>
    parts.map((part) => describe(part, writer));
  switch (pattern?.type) {
    case "ValueMatchPattern":
    case "ExtractorMatchPattern":
      return `["value", ${writer.repeat(writer.layout.expressionOf(pattern)!)}]`;
    case "RelationalMatchPattern":
      return '["compared"]';
    case "GuardMatchPattern":
      return '["nothing"]';
    case "AndMatchPattern":
      return `["and", ${each(pattern.patterns)}]`;
    case "OrMatchPattern":
      return `["or", ${each(pattern.patterns)}]`;
    case "NotMatchPattern":
      return describeNot(pattern.pattern, writer);
    case "ObjectMatchPattern": {
      const patterns = new PatternWriter(writer, new Set());
      const keys = pattern.properties.map((property) =>
        property.computed
          ? trusted
          : `["key", ${patterns.keyOf(property)}, ${describe(property.pattern, writer)}]`,
      );
      return `["and", ["object"], ${keys}]`;
    }
    case "ArrayMatchPattern": {
      const items = pattern.elements.map(
        (part, index) => `["key", "${index}", ${describe(part, writer)}]`,
      );
      return `["list", ${shapeOf(pattern)}, ${pattern.rest !== null}, ["and", ${items}]]`;
    }
    default:
      return trusted;
  }
};

const describeNot = (pattern: Ast.MatchPattern, writer: Writer): string => {
  if (pattern.type === "ValueMatchPattern") return `["not", ${writer.repeat(pattern)}]`;
  if (pattern.type !== "OrMatchPattern") return trusted;
  return `["and", ${pattern.patterns.map((part) => describeNot(part, writer))}]`;
};

/** An expression of type `never`, with an error in it if something is missed. */
export const coverageTest = (node: Ast.MatchExpression, path: string, writer: Writer): Code => {
  const patterns = node.clauses.map(({ pattern }) => describe(pattern, writer));
  if (patterns.includes(trusted)) return `${helpers}.unreachable`;
  const keyword = { start: node.start, end: node.start + "match".length };
  // With a context that has no type parameter, TypeScript reads a generic subject as its constraint.
  const test = `${helpers}.missed(${path} satisfies unknown, [${patterns}]) satisfies never`;
  return ["(void (", anchor(keyword, test, "coverage"), `), ${helpers}.unreachable)`];
};
