import { toBigInt } from "../../engine/primordials.js";
import { compileClass } from "../classes/class.js";
import type { Context, Evaluate } from "../context.js";
import { compileFunction } from "../functions/function.js";
import { compileIs, compileMatch } from "../matching/match.js";
import { compileMember } from "../references.js";
import type { Expression } from "../tree.js";
import { compileIdentifier, readChecked } from "../variables.js";
import { compileAssignment, compileUpdate } from "./assignment.js";
import { compileAwait, compileYield } from "./await-and-yield.js";
import { compileBinary } from "./binary.js";
import { compileCall, compileNew } from "./calls.js";
import { compileConditional, compileLogical, compileSequence } from "./control.js";
import { compileJsx } from "./jsx.js";
import { compileList } from "./lists.js";
import { compileRegExp, compileTaggedTemplate, compileTemplate, constant } from "./literals.js";
import { compileImport, compileMetaProperty } from "./meta.js";
import { compileObject } from "./objects.js";
import { compileChain } from "./optional-chains.js";
import { compileUnary } from "./unary.js";

export const compileExpression = (node: Expression, context: Context): Evaluate =>
  context.child(node, compileByType);

const compileByType = (node: Expression, context: Context): Evaluate => {
  switch (node.type) {
    case "Identifier":
      return compileIdentifier(node, context);
    case "ThisExpression":
      return readChecked(node.binding!, node.position, context);
    case "StringLiteral":
    case "BooleanLiteral":
      return constant(node.value);
    case "NumericLiteral":
      return constant(+node.value);
    case "BigIntLiteral":
      return constant(toBigInt(node.value));
    case "NullLiteral":
      return constant(null);
    case "RuntimeHelper":
      return constant(context.thread.realm.helper(node.name));
    case "RegExpLiteral":
      return compileRegExp(node);
    case "TemplateLiteral":
      return compileTemplate(node, context);
    case "TaggedTemplateExpression":
      return compileTaggedTemplate(node, context);
    case "ArrayExpression":
      return compileList(node.elements, context);
    case "ObjectExpression":
      return compileObject(node, context);
    case "FunctionExpression":
      return compileFunction(node, node.id?.name ?? "", context);
    case "ArrowFunctionExpression":
      return compileFunction(node, "", context);
    case "ClassExpression":
      return compileClass(node, node.id?.name ?? "", context);
    case "MemberExpression":
      return compileMember(node, context);
    case "OptionalMemberExpression":
    case "OptionalCallExpression":
      return compileChain(node, context);
    case "CallExpression":
      return compileCall(node, context);
    case "NewExpression":
      return compileNew(node, context);
    case "MetaProperty":
      return compileMetaProperty(node, context);
    case "ImportExpression":
      return compileImport(node, context);
    case "UnaryExpression":
      return compileUnary(node, context);
    case "UpdateExpression":
      return compileUpdate(node, context);
    case "BinaryExpression":
      return compileBinary(node, context);
    case "LogicalExpression":
      return compileLogical(node, context);
    case "AssignmentExpression":
      return compileAssignment(node, context);
    case "ConditionalExpression":
      return compileConditional(node, context);
    case "SequenceExpression":
      return compileSequence(node, context);
    case "AwaitExpression":
      return compileAwait(node, context);
    case "YieldExpression":
      return compileYield(node, context);
    case "MatchExpression":
      return compileMatch(node, context);
    case "IsExpression":
      return compileIs(node, context);
    case "JSXElement":
    case "JSXFragment":
      return compileJsx(node, context);
  }
};
