import type {
  AssignmentExpression,
  BinaryExpression,
  CallExpression,
  LogicalExpression,
  MemberExpression,
  Node,
  OptionalCallExpression,
  OptionalMemberExpression,
  TemplateLiteral,
  UnaryExpression,
} from "../../syntax/ast.js";
import { positionOf } from "../../syntax/position.js";
import { printArrow, printClass, printFunction } from "./functions.js";
import { templateText } from "./literals.js";
import { printArray, printObject } from "./objects.js";
import type { Output } from "./output.js";
import { needsParentheses, operatorPrecedence, precedence, startsWithCall } from "./precedence.js";

/** Prints an expression or a pattern, in parentheses if it binds less tightly than `minimum`. */
export const printExpression = (
  output: Output,
  node: Node,
  minimum: number = precedence.sequence,
): void => {
  if (node.type === "Identifier") {
    output.mark(node.start, node.binding?.name ?? node.name);
    output.write(minimum === precedence.parenthesised ? `(${node.name})` : node.name);
    return;
  }
  output.mark(node.start);
  if (needsParentheses(output, node, minimum)) {
    output.write("(");
    output.mark(node.start);
    printBare(output, node);
    output.write(")");
  } else {
    printBare(output, node);
  }
};

/** An argument, an element, an initialiser: anything that a comma ends. */
export const printElement = (output: Output, node: Node): void =>
  printExpression(output, node, precedence.assignment);

/** Writes the token at which a host reports the node's failure. */
const writeAt = (output: Output, node: Node, token: string): void => {
  output.mark(positionOf(node, output.sourceText));
  output.write(token);
};

const printBare = (output: Output, node: Node): void => {
  switch (node.type) {
    case "StringLiteral":
      return output.writeString(node.value);
    case "NumericLiteral":
      return output.writeNumber(node.value);
    case "BigIntLiteral":
      return output.write(`${node.value}n`);
    case "BooleanLiteral":
      return output.write(String(node.value));
    case "NullLiteral":
      return output.write("null");
    case "RegExpLiteral":
      return output.writeRegExp(`/${node.pattern}/${node.flags}`);
    case "TemplateLiteral":
      return printTemplate(output, node, templateText);
    case "TaggedTemplateExpression":
      printExpression(output, node.tag, precedence.member);
      output.mark(node.quasi.start);
      return printTemplate(output, node.quasi, String);
    case "ThisExpression":
      return output.write("this");
    case "Super":
      return output.write("super");
    case "PrivateName":
      return output.write(`#${node.id.name}`);
    case "MetaProperty":
      return output.write(`${node.meta.name}.${node.property.name}`);

    case "ArrayExpression":
    case "ArrayPattern":
      return printArray(output, node);
    case "ObjectExpression":
    case "ObjectPattern":
      return printObject(output, node);
    case "SpreadElement":
    case "RestElement":
      output.write("...");
      return printElement(output, node.argument);
    case "FunctionExpression":
      return printFunction(output, node);
    case "ArrowFunctionExpression":
      return printArrow(output, node);
    case "ClassExpression":
      return printClass(output, node);

    case "MemberExpression":
    case "OptionalMemberExpression":
      return printMember(output, node);
    case "CallExpression":
    case "OptionalCallExpression":
      return printCall(output, node);
    case "NewExpression":
      output.write("new ");
      printExpression(
        output,
        node.callee,
        startsWithCall(node.callee) ? precedence.parenthesised : precedence.member,
      );
      return printArguments(output, node.arguments);
    case "ImportExpression":
      output.write(node.phase ? `import.${node.phase}` : "import");
      return printArguments(output, node.options ? [node.source, node.options] : [node.source]);

    case "UnaryExpression":
      return printUnary(output, node);
    case "UpdateExpression":
      if (node.prefix) output.write(node.operator);
      printExpression(output, node.argument, precedence.member);
      return output.write(node.prefix ? "" : node.operator);
    case "AwaitExpression":
      output.write("await ");
      return printExpression(output, node.argument, precedence.unary);
    case "YieldExpression":
      if (node.argument === null) return output.write("yield");
      output.write(node.delegate ? "yield* " : "yield ");
      return printElement(output, node.argument);
    case "BinaryExpression":
    case "LogicalExpression":
      return printOperations(output, node);
    case "AssignmentExpression":
      return printAssignment(output, node);
    case "AssignmentPattern":
      printTarget(output, node.left);
      output.write(" = ");
      return printElement(output, node.right);
    case "ConditionalExpression":
      printExpression(output, node.test, precedence.nullish);
      output.write(" ? ");
      printElement(output, node.consequent);
      output.write(" : ");
      return printElement(output, node.alternate);
    case "SequenceExpression":
      return output.list(node.expressions, printElement);
    default:
      throw new TypeError(`A ${node.type} must be lowered before it is printed`);
  }
};

const printTemplate = (
  output: Output,
  { quasis, expressions }: TemplateLiteral,
  escape: (raw: string) => string,
): void => {
  output.write("`");
  quasis.forEach((quasi, index) => {
    if (index > 0) {
      output.writeLiteral("${");
      printExpression(output, expressions[index - 1]);
      output.write("}");
    }
    // A host counts these lines too, so each needs a place of its own.
    let line = output.source?.positionAt(quasi.start).line ?? 0;
    output.mark(quasi.start);
    escape(quasi.value.raw)
      .split(/(?<=[\n\u2028\u2029])/u)
      .forEach((text, lineIndex) => {
        if (lineIndex > 0) output.mark(output.source?.lineStarts[line++] ?? quasi.start);
        output.writeLiteral(text);
      });
  });
  output.writeLiteral("`");
};

const printArguments = (output: Output, nodes: readonly Node[]): void => {
  output.write("(");
  output.list(nodes, printElement);
  output.write(")");
};

const printMember = (output: Output, node: MemberExpression | OptionalMemberExpression): void => {
  const inChain = node.type === "OptionalMemberExpression";
  const minimum = inChain ? precedence.optionalChain : precedence.member;
  const isNumber = node.object.type === "NumericLiteral";
  printExpression(output, node.object, isNumber ? precedence.parenthesised : minimum);
  const optional = inChain && node.optional;
  if (node.computed) {
    writeAt(output, node, optional ? "?.[" : "[");
    printExpression(output, node.property);
    output.write("]");
  } else {
    // Some hosts report the dot, and others the name.
    writeAt(output, node, optional ? "?." : ".");
    printExpression(output, node.property);
  }
};

const printCall = (output: Output, node: CallExpression | OptionalCallExpression): void => {
  const inChain = node.type === "OptionalCallExpression";
  printExpression(output, node.callee, inChain ? precedence.optionalChain : precedence.member);
  writeAt(output, node, inChain && node.optional ? "?.(" : "(");
  output.list(node.arguments, printElement);
  output.write(")");
};

const printUnary = (output: Output, { operator, argument }: UnaryExpression): void => {
  // Only a transform makes this, of a value such as `this`. Strict code cannot delete a name.
  if (operator === "delete" && argument.type === "Identifier") {
    output.write("delete (0, ");
    printExpression(output, argument);
    return output.write(")");
  }
  const wouldJoin =
    ("prefix" in argument && argument.prefix && argument.operator.startsWith(operator)) ||
    (argument.type === "NumericLiteral" && argument.value < 0);
  const needsSpace = operator.length > 1 || (wouldJoin && (operator === "+" || operator === "-"));
  output.write(needsSpace ? `${operator} ` : operator);
  printExpression(output, argument, precedence.unary);
};

type Operation = BinaryExpression | LogicalExpression;

const minimumOnLeft = ({ operator, left }: Operation): number => {
  if (operator === "**") return precedence.update;
  const mixesLogic = operator === "??" && !("operator" in left && left.operator === "??");
  return mixesLogic ? precedence.bitwiseOr : operatorPrecedence[operator];
};

const minimumOnRight = ({ operator }: Operation): number => {
  if (operator === "**") return precedence.exponent;
  return operator === "??" ? precedence.bitwiseOr : operatorPrecedence[operator] + 1;
};

/** Generated code has sums of thousands of terms, so the left side takes no recursion. */
const printOperations = (output: Output, outermost: Operation): void => {
  const chain = [outermost];
  for (const node of chain) {
    const { left } = node;
    const isOperation = left.type === "BinaryExpression" || left.type === "LogicalExpression";
    if (isOperation && !needsParentheses(output, left, minimumOnLeft(node))) chain.push(left);
  }
  chain.reverse();
  printExpression(output, chain[0].left, minimumOnLeft(chain[0]));
  for (const node of chain) {
    output.write(" ");
    if (node.type === "BinaryExpression") writeAt(output, node, `${node.operator} `);
    else output.write(`${node.operator} `);
    printExpression(output, node.right, minimumOnRight(node));
  }
};

/** Parentheses round a name keep it from naming the function that is assigned to it. */
const printTarget = (output: Output, target: Node): void => {
  const keepsParentheses = target.type === "Identifier" && target.extra !== undefined;
  printExpression(output, target, keepsParentheses ? precedence.parenthesised : precedence.member);
};

const printAssignment = (output: Output, node: AssignmentExpression): void => {
  printTarget(output, node.left);
  output.write(" ");
  writeAt(output, node, `${node.operator} `);
  printElement(output, node.right);
};
