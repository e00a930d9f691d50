import { argumentsObject as noArguments } from "../../diagnostics/catalogue/subset.js";
import type { FunctionNode, Identifier, Node } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isAlways, kind } from "../facts/kinds.js";
import { implicitOf } from "../facts/tree.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import type { Editor } from "./editor.js";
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

/** Whether the code plainly relies on `arguments` being no array. */
const tellsFromArray = ({ tree }: Facts, use: Identifier): boolean => {
  const parent = tree.parentOf(use);
  if (parent.type === "ObjectProperty" && parent.shorthand) return true;
  if (parent.type !== "CallExpression") return staticName(parent) === "callee";
  const { callee } = parent;
  const isBorrowed = callee.type === "MemberExpression" && staticName(callee) === "call";
  const called = isBorrowed ? callee.object : callee;
  const name = called.type === "Identifier" ? called.name : staticName(called);
  return /^(?:concat|toString|stringify|is[A-Z]\w*)$/.test(name ?? "");
};

const isDirective = (editor: Editor, statement: Node): boolean =>
  /^["']use strict["']/.test(editor.textOf(statement));

/** Whether the parameters can be taken out of a list in the body. The function's `length` becomes 0. */
const canUnpack = (editor: Editor, node: FunctionNode): boolean =>
  node.params.every((parameter) => parameter.type === "Identifier" && !parameter.declaredType) &&
  !(node.scope?.functions ?? []).some(({ id }) => id?.binding?.kind === "parameter") &&
  !/\bvar\b/.test(editor.textOf(node.body));

/** Provable only for a function without parameters: a rest parameter then holds them all, and `length` stays 0. */
export const argumentsObject: Fixer = {
  allowedBy: "arguments-object",
  codes: [noArguments.code],
  fix(facts, editor, { wants, unsafe }) {
    const { tree } = facts;
    for (const node of tree.all(
      "FunctionDeclaration",
      "FunctionExpression",
      "ObjectMethod",
      "ClassMethod",
      "ClassPrivateMethod",
    )) {
      const binding = implicitOf(node, "arguments");
      if (binding === undefined || ("kind" in node && /^[gs]et$/.test(node.kind))) continue;
      const uses = tree.occurrencesOf(binding);
      const text = editor.textOf(node);
      const name =
        ["args", "values", "parameters"].find((word) => !new RegExp(`\\b${word}\\b`).test(text)) ??
        editor.freshName("args");
      const [first] = node.params;
      const close = editor.previousTokenEnd(node.body.start) - 1;
      const list = { start: first?.start ?? close, end: close };
      const isPlainList =
        editor.text[close] === ")" && editor.text[editor.previousTokenEnd(list.start) - 1] === "(";
      // "use strict" is an error after a rest parameter.
      const directive = node.body.body.find((statement) => isDirective(editor, statement));
      const isRepairable = unsafe
        ? !uses.some((use) => tellsFromArray(facts, use)) &&
          (first === undefined || (!tree.isTypeScript && canUnpack(editor, node)))
        : !first && !directive && uses.every((use) => isReadAsList(facts, use));
      if (!isPlainList || !isRepairable || !wants(...uses.map(({ start }) => start))) continue;

      if (directive !== undefined) editor.removeWithLine(directive);
      if (first !== undefined) {
        const isAssigned = node.params.some(
          (one) => one.type === "Identifier" && one.binding?.assigned,
        );
        const gap = editor.separatorAt(node.body.body[0].start);
        const unpacking = `${isAssigned ? "let" : "const"} [${editor.textOf(list)}] = ${name};`;
        editor.append(node.body.start + 1, gap + unpacking);
        editor.replace(list, "");
      }
      editor.append(close, `...${name}${tree.isTypeScript ? ": any[]" : ""}`);
      for (const use of uses) editor.replace(use, name);
    }
  },
};
