import type {
  ArrowFunctionExpression,
  ClassMember,
  ClassMethod,
  ClassNode,
  ClassPrivateMethod,
  FunctionDeclaration,
  FunctionExpression,
  FunctionNode,
  ObjectMethod,
} from "../../syntax/ast.js";
import { printElement, printExpression } from "./expressions.js";
import { printKey } from "./objects.js";
import type { Output } from "./output.js";
import { precedence } from "./precedence.js";
import { printStatement } from "./statements.js";

const writeLabel = (output: Output, node: FunctionNode | ClassNode): void => {
  if (output.functions !== null) output.write(`/*${node.start}*/`);
};

/** Records the text that was written since `start`. */
const recordText = (output: Output, node: FunctionNode | ClassNode, start: number): void => {
  output.functions?.push({
    generated: { start, end: output.offset },
    original: { start: "textStart" in node ? node.textStart : node.start, end: node.end },
  });
};

const printParameters = (output: Output, node: FunctionNode): void => {
  output.write("(");
  writeLabel(output, node);
  output.list(node.params, printElement);
  output.write(") ");
};

export const printFunction = (
  output: Output,
  node: FunctionDeclaration | FunctionExpression,
): void => {
  const start = output.offset;
  output.write(`${node.async ? "async " : ""}function${node.generator ? "*" : ""} `);
  if (node.id !== null) printExpression(output, node.id);
  printParameters(output, node);
  printStatement(output, node.body);
  recordText(output, node, start);
};

export const printArrow = (output: Output, node: ArrowFunctionExpression): void => {
  const start = output.offset;
  if (node.async) output.write("async ");
  const isBare = output.omitsOptional && node.params.length === 1;
  if (isBare && node.params[0].type === "Identifier") printExpression(output, node.params[0]);
  else printParameters(output, node);
  output.write("=> ");
  if (node.body.type === "BlockStatement") {
    printStatement(output, node.body);
  } else {
    output.arrowBodyStart = output.offset;
    printElement(output, node.body);
  }
  recordText(output, node, start);
};

export const printMethod = (
  output: Output,
  node: ObjectMethod | ClassMethod | ClassPrivateMethod,
): void => {
  const start = output.offset;
  if (node.kind === "get" || node.kind === "set") output.write(`${node.kind} `);
  if (node.async) output.write("async ");
  if (node.generator) output.write("*");
  printKey(output, node);
  printParameters(output, node);
  printStatement(output, node.body);
  recordText(output, node, start);
};

const printClassMember = (output: Output, member: ClassMember): void => {
  output.mark(member.start);
  if (member.type === "StaticBlock") {
    output.write("static ");
    return output.block(member.body, printStatement);
  }
  if (member.type === "ClassAccessorProperty" || member.decorators.length > 0) {
    throw new TypeError("Decorators and accessors must be lowered before they are printed");
  }
  if (member.static) output.write("static ");
  if ("params" in member) return printMethod(output, member);
  printKey(output, member);
  if (member.value !== null) {
    output.write(" = ");
    printElement(output, member.value);
  }
  output.write(";");
};

export const printClass = (output: Output, node: ClassNode): void => {
  const start = output.offset;
  output.write("class ");
  writeLabel(output, node);
  if (node.id !== null) {
    printExpression(output, node.id);
    output.write(" ");
  }
  if (node.superClass !== null) {
    output.write("extends ");
    printExpression(output, node.superClass, precedence.optionalChain);
    output.write(" ");
  }
  output.block(node.body.body, printClassMember);
  recordText(output, node, start);
};
