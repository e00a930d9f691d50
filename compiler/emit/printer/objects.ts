import type {
  ArrayExpression,
  ArrayPattern,
  Node,
  ObjectExpression,
  ObjectPattern,
  ObjectProperty,
} from "../../syntax/ast.js";
import { printElement, printExpression } from "./expressions.js";
import { printMethod } from "./functions.js";
import type { Output } from "./output.js";

/** An object literal with more members than this gets a line for each. */
const mostOnOneLine = 4;

export const printArray = (output: Output, { elements }: ArrayExpression | ArrayPattern): void => {
  output.write("[");
  output.list<Node | null>(elements, (_, element) => {
    if (element !== null) printElement(output, element);
  });
  output.write(elements.at(-1) === null ? ",]" : "]");
};

export const printKey = (output: Output, member: { key: Node; computed: boolean }): void => {
  if (!member.computed) return printExpression(output, member.key);
  output.write("[");
  printElement(output, member.key);
  output.write("]");
};

const printProperty = (output: Output, property: ObjectProperty<Node>): void => {
  const { key, value } = property;
  const mayBeShort =
    output.omitsOptional &&
    !property.computed &&
    value.type === "Identifier" &&
    value.name !== "__proto__";
  if ((property.shorthand || mayBeShort) && key.type === "Identifier") {
    const target = value.type === "AssignmentPattern" ? value.left : value;
    if (target.type === "Identifier" && target.name === key.name) {
      return printElement(output, value);
    }
    // Spelled out, this key would set the prototype.
    if (property.shorthand && key.name === "__proto__") {
      output.write('["__proto__"]: ');
      return printElement(output, value);
    }
  }
  printKey(output, property);
  output.write(": ");
  printElement(output, value);
};

const printMember = (output: Output, member: Node): void => {
  output.mark(member.start);
  if (member.type === "ObjectProperty") printProperty(output, member);
  else if (member.type === "ObjectMethod") printMethod(output, member);
  else printElement(output, member);
};

export const printObject = (output: Output, node: ObjectExpression | ObjectPattern): void => {
  const members: readonly Node[] = node.properties;
  const isLong =
    node.type === "ObjectExpression" &&
    (members.length > mostOnOneLine || members.some(({ type }) => type === "ObjectMethod"));
  if (isLong || members.length === 0) {
    return output.block(members, (_, member) => {
      printMember(output, member);
      if (member !== members.at(-1)) output.write(",");
    });
  }
  output.write("{ ");
  output.list(members, printMember);
  output.write(" }");
};
