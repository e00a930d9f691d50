import type { BinaryOperator, Expression, LogicalOperator, Node } from "../../syntax/ast.js";
import type { Output } from "./output.js";

/** How tightly each kind of expression binds. */
export const precedence = {
  sequence: 0,
  assignment: 1,
  conditional: 2,
  nullish: 3,
  or: 4,
  and: 5,
  bitwiseOr: 6,
  bitwiseXor: 7,
  bitwiseAnd: 8,
  equality: 9,
  relational: 10,
  shift: 11,
  additive: 12,
  multiplicative: 13,
  exponent: 14,
  unary: 15,
  update: 16,
  optionalChain: 17,
  member: 18,
  /** Higher than any expression's, so it forces parentheses. */
  parenthesised: 19,
} as const;

export const operatorPrecedence: Readonly<Record<BinaryOperator | LogicalOperator, number>> = {
  "??": precedence.nullish,
  "||": precedence.or,
  "&&": precedence.and,
  "|": precedence.bitwiseOr,
  "^": precedence.bitwiseXor,
  "&": precedence.bitwiseAnd,
  "===": precedence.equality,
  "!==": precedence.equality,
  "==": precedence.equality,
  "!=": precedence.equality,
  "<": precedence.relational,
  "<=": precedence.relational,
  ">": precedence.relational,
  ">=": precedence.relational,
  in: precedence.relational,
  instanceof: precedence.relational,
  "<<": precedence.shift,
  ">>": precedence.shift,
  ">>>": precedence.shift,
  "+": precedence.additive,
  "-": precedence.additive,
  "*": precedence.multiplicative,
  "/": precedence.multiplicative,
  "%": precedence.multiplicative,
  "**": precedence.exponent,
};

const precedenceOf = (node: Node): number => {
  switch (node.type) {
    case "SequenceExpression":
      return precedence.sequence;
    case "AssignmentExpression":
    case "ArrowFunctionExpression":
    case "YieldExpression":
      return precedence.assignment;
    case "ConditionalExpression":
      return precedence.conditional;
    case "BinaryExpression":
    case "LogicalExpression":
      return operatorPrecedence[node.operator];
    case "UnaryExpression":
    case "AwaitExpression":
      return precedence.unary;
    case "NumericLiteral":
      return node.value < 0 ? precedence.unary : precedence.member;
    case "UpdateExpression":
      return precedence.update;
    case "OptionalMemberExpression":
    case "OptionalCallExpression":
      return precedence.optionalChain;
    default:
      return precedence.member;
  }
};

/** Whether the node would be misread at this point of the output, whatever its precedence. */
const isAmbiguous = (output: Output, node: Node): boolean => {
  const { offset } = output;
  switch (node.type) {
    case "FunctionExpression":
    case "ClassExpression":
      return offset === output.statementStart || offset === output.defaultExportStart;
    case "ObjectExpression":
      return offset === output.statementStart || offset === output.arrowBodyStart;
    case "AssignmentExpression":
      // Besides `{` at the start of a statement, Node 20 misreads `f({ a: 1 }, [b] = c)`.
      return (
        node.left.type === "ObjectPattern" ||
        (node.left.type === "ArrayPattern" && offset !== output.statementStart)
      );
    case "BinaryExpression":
      return output.forbidsIn && node.operator === "in";
    default:
      return false;
  }
};

export const needsParentheses = (output: Output, node: Node, minimum: number): boolean =>
  precedenceOf(node) < minimum || isAmbiguous(output, node);

/** Whether `new` would take a call inside this callee for its own arguments. */
export const startsWithCall = (node: Expression | Node): boolean => {
  switch (node.type) {
    case "CallExpression":
    case "ImportExpression":
    case "OptionalCallExpression":
      return true;
    case "MemberExpression":
      return startsWithCall(node.object);
    case "TaggedTemplateExpression":
      return startsWithCall(node.tag);
    default:
      return false;
  }
};
