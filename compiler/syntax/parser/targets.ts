// The patterns of declarations, and expressions that turn out to be assigned to.
// https://tc39.es/ecma262/#sec-destructuring-binding-patterns
// https://tc39.es/ecma262/#sec-destructuring-assignment

import { invalidTarget, misplacedRest } from "../../diagnostics/catalogue/syntax.js";
import type {
  Argument,
  AssignmentTarget,
  Expression,
  Identifier,
  MemberExpression,
  ObjectExpression,
  ObjectPattern,
  RestElement,
  SpreadElement,
  TargetElement,
} from "../ast.js";
import { parseAssignment } from "./expressions.js";
import { parseList } from "./lists.js";
import { asVariable, asWritable, copyIdentifier, parseBindingIdentifier } from "./names.js";
import { parseKey } from "./objects.js";
import type { Parser } from "./parser.js";

type PatternProperty = ObjectPattern["properties"][number];
export type BindingTarget = Exclude<AssignmentTarget, MemberExpression>;

export const parseBindingTarget = (parser: Parser): BindingTarget => {
  const { kind, start } = parser;
  if (kind !== "[" && kind !== "{") return parseBindingIdentifier(parser);
  parser.descend();
  const pattern: BindingTarget =
    kind === "["
      ? {
          type: "ArrayPattern",
          start,
          elements: parseList(parser, "[", "]", parseElement),
          end: parser.previousEnd,
        }
      : {
          type: "ObjectPattern",
          start,
          properties: parseList(parser, "{", "}", parseProperty),
          end: parser.previousEnd,
        };
  parser.ascend();
  return pattern;
};

export const parseDefault = (parser: Parser, left: AssignmentTarget): TargetElement => {
  if (!parser.eat("=")) return left;
  const right = parseAssignment(parser);
  return { type: "AssignmentPattern", start: left.start, end: parser.previousEnd, left, right };
};

export const parseRest = (
  parser: Parser,
  parseTarget: (parser: Parser) => AssignmentTarget,
): RestElement => {
  const { start } = parser;
  parser.next();
  const argument = parseTarget(parser);
  const rest: RestElement = { type: "RestElement", start, end: argument.end, argument };
  if (parser.at(",")) parser.report(misplacedRest(rest));
  return rest;
};

const parseElement = (parser: Parser): TargetElement | RestElement | null => {
  if (parser.at(",")) return null;
  if (parser.at("...")) return parseRest(parser, parseBindingTarget);
  return parseDefault(parser, parseBindingTarget(parser));
};

const parseProperty = (parser: Parser): PatternProperty => {
  if (parser.at("...")) return parseRest(parser, parseBindingIdentifier);
  const { start } = parser;
  const computed = parser.at("[");
  const key = parseKey(parser);
  const shorthand = key.type === "Identifier" && !computed && !parser.at(":");
  if (!shorthand) parser.expect(":");
  const target = shorthand
    ? asWritable(parser, asVariable(parser, copyIdentifier(key)))
    : parseBindingTarget(parser);
  const value = parseDefault(parser, target);
  const end = parser.previousEnd;
  return { type: "ObjectProperty", start, end, key, value, computed, shorthand };
};

export const toSimpleTarget = (parser: Parser, node: Expression): Identifier | MemberExpression => {
  if (node.type === "Identifier") return asWritable(parser, node);
  return node.type === "MemberExpression" ? node : parser.fail(invalidTarget(node));
};

export const toTarget = (parser: Parser, node: Expression): AssignmentTarget => {
  const { start, end } = node;
  if (node.type === "ArrayExpression" && node.extra === undefined) {
    const elements = node.elements.map((element) => element && toElement(parser, element));
    return { type: "ArrayPattern", start, end, elements };
  }
  if (node.type === "ObjectExpression" && node.extra === undefined) {
    const properties = node.properties.map((property) => toProperty(parser, property));
    return { type: "ObjectPattern", start, end, properties };
  }
  return toSimpleTarget(parser, node);
};

const toTargetWithDefault = (parser: Parser, node: Expression): TargetElement =>
  node.type === "AssignmentExpression" && node.operator === "=" && node.extra === undefined
    ? {
        type: "AssignmentPattern",
        start: node.start,
        end: node.end,
        left: node.left,
        right: node.right,
      }
    : toTarget(parser, node);

const toRest = (parser: Parser, spread: SpreadElement, argument: AssignmentTarget): RestElement => {
  if (parser.spreadsBeforeComma.has(spread)) parser.report(misplacedRest(spread));
  return { type: "RestElement", start: spread.start, end: spread.end, argument };
};

const toElement = (parser: Parser, node: Argument): TargetElement | RestElement =>
  node.type === "SpreadElement"
    ? toRest(parser, node, toTarget(parser, node.argument))
    : toTargetWithDefault(parser, node);

const toProperty = (
  parser: Parser,
  node: ObjectExpression["properties"][number],
): PatternProperty => {
  if (node.type === "ObjectMethod") parser.fail(invalidTarget(node));
  if (node.type === "SpreadElement")
    return toRest(parser, node, toSimpleTarget(parser, node.argument));
  const value = toTargetWithDefault(parser, node.value);
  if (node.shorthand && value.type === "AssignmentPattern")
    asWritable(parser, value.left as Identifier);
  return { ...node, value };
};
