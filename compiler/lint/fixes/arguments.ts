import type { Identifier, Node } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isAlways, kind } from "../facts/kinds.js";
import { implicitOf } from "../facts/tree.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import type { Fixer } from "./fixer.js";

const isArraySlice = (node: Node): boolean => {
  if (node.type !== "MemberExpression" || staticName(node) !== "slice") return false;
  const { object } = node;
  return (
    object.type === "ArrayExpression" ||
    (object.type === "MemberExpression" &&
      staticName(object) === "prototype" &&
      isGlobal(object.object, "Array"))
  );
};

/** `f.apply(receiver, arguments)`, `[].slice.call(arguments)` and `Array.from(arguments)` only copy it. */
const isCopiedBy = ({ constructors }: Facts, call: Node, use: Node): boolean => {
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  const {
    callee,
    arguments: [first, second],
  } = call;
  const name = staticName(callee);
  if (name === "apply") return second === use && !constructors.defines("apply");
  return (
    first === use &&
    (name === "call"
      ? isArraySlice(callee.object)
      : name === "from" && isGlobal(callee.object, "Array"))
  );
};

/** Whether an array would do just the same here. */
const isReadAsList = (facts: Facts, use: Identifier): boolean => {
  const { tree } = facts;
  const parent = tree.parentOf(use);
  const member = tree.memberOf(use);
  if (member === null) {
    const isIterated =
      parent.type === "SpreadElement" || (parent.type === "ForOfStatement" && parent.right === use);
    return isIterated || isCopiedBy(facts, parent, use);
  }
  const isRead =
    !tree.isWritten(member) &&
    tree.callOf(member) === null &&
    tree.parentOf(member).type !== "TaggedTemplateExpression";
  const isItem =
    member.computed && isAlways(facts.types.of(member.property), kind.number | kind.undefined);
  return isRead && !tree.isDeleted(member) && (isItem || staticName(member) === "length");
};

/** Only for a function without parameters: a rest parameter then holds them all, and `length` stays 0. */
export const argumentsObject: Fixer = {
  allowedBy: "arguments-object",
  fix(facts, editor) {
    const { tree } = facts;
    for (const node of tree.all(
      "FunctionDeclaration",
      "FunctionExpression",
      "ObjectMethod",
      "ClassMethod",
      "ClassPrivateMethod",
    )) {
      const binding = implicitOf(node, "arguments");
      if (
        binding === undefined ||
        node.params.length > 0 ||
        ("kind" in node && node.kind === "get")
      )
        continue;
      const uses = tree.occurrencesOf(binding);
      const text = editor.textOf(node);
      const name = ["args", "values", "parameters"].find(
        (candidate) => !new RegExp(`\\b${candidate}\\b`).test(text),
      );
      const close = editor.previousTokenEnd(node.body.start) - 1;
      const isEmptyList =
        editor.text[close] === ")" && editor.text[editor.previousTokenEnd(close) - 1] === "(";
      // "use strict" is an error after a rest parameter.
      const isStrict = node.body.body.some((statement) =>
        /^["']use strict["']/.test(editor.textOf(statement)),
      );
      if (
        name === undefined ||
        !isEmptyList ||
        isStrict ||
        !uses.every((use) => isReadAsList(facts, use))
      )
        continue;
      editor.append(close, `...${name}`);
      for (const use of uses) editor.replace(use, name);
    }
  },
};
