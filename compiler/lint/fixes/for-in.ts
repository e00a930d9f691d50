// https://tc39.es/ecma262/#sec-enumerate-object-properties

import { forInLoop } from "../../diagnostics/catalogue/subset.js";
import type { Node, NodeOf } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import type { Facts } from "../facts/facts.js";
import type { Tree } from "../facts/tree.js";
import type { Fixer } from "./fixer.js";

const isPlainLiteral = (node: Node | null): boolean =>
  node?.type === "ObjectExpression" &&
  node.properties.every(
    (property) => property.type === "ObjectProperty" && staticName(property) !== "__proto__",
  );

/** Whether a use of an object neither hands it on, nor can delete a key or change its prototype. */
const keepsKeys = (tree: Tree, use: Node): boolean => {
  const parent = tree.parentOf(use);
  const member = tree.memberOf(use);
  if (member === null)
    return (
      parent.type === "SpreadElement" || ("right" in parent && parent.type === "ForInStatement")
    );
  const isCalled =
    tree.callOf(member) !== null || tree.parentOf(member).type === "TaggedTemplateExpression";
  const maySetPrototype =
    tree.isWritten(member) && /^(?:__proto__|)$/.test(staticName(member) ?? "");
  return !isCalled && !maySetPrototype && !tree.isDeleted(member);
};

/** Whether `Object.keys` gives the same: the object inherits no key, and loses none. */
const hasOnlyOwnKeys = ({ tree, types }: Facts, subject: Node): boolean => {
  if (!tree.isBuiltIn("Object") || types.isPatched("keys")) return false;
  if (/\bObject\s*\.\s*prototype\s*(?:[,)[]|\.\s*[\w$]+\s*=(?!=))/.test(tree.module.file.text))
    return false;
  if (subject.type !== "Identifier") return isPlainLiteral(subject);
  const { binding } = subject;
  return (
    binding?.kind === "const" &&
    !binding.exported &&
    !tree.isSharedWithScripts(binding) &&
    binding.declaration.type === "VariableDeclarator" &&
    binding.declaration.id.type === "Identifier" &&
    isPlainLiteral(binding.declaration.init) &&
    binding.references.every((use) => keepsKeys(tree, use))
  );
};

/** TypeScript knows that a for...in does not run for null or undefined. */
const mayBeMissing = ({ right }: NodeOf<"ForInStatement">): boolean => {
  const declared = right.type === "Identifier" ? right.binding?.identifier : null;
  return (
    declared?.optional === true || /\|\s*(?:null|undefined)\s*$/.test(declared?.declaredType ?? "")
  );
};

export const forInLoops: Fixer = {
  allowedBy: "for-in-loop",
  codes: [forInLoop.code],
  fix(facts, editor, { wants, unsafe, helpers }) {
    for (const node of facts.tree.all("ForInStatement")) {
      const start = editor.tokenAfter(node.left);
      if (!wants(node.start) || !editor.text.startsWith("in", start)) continue;
      const isOwn = hasOnlyOwnKeys(facts, node.right);
      if (!isOwn && !unsafe) continue;
      const close = editor.previousTokenEnd(node.body.start) - 1;
      const subject = editor.trimmed({ start: start + "in".length, end: close });
      const list = isOwn ? "Object.keys" : helpers.use("keysIn");
      const gap = subject.start === start + "in".length ? " " : "";
      const isSequence = node.right.type === "SequenceExpression";
      editor.replace({ start, end: start + "in".length }, `of${gap}`);
      editor.surround(subject, `${list}(${isSequence ? "(" : ""}`, isSequence ? "))" : ")");
      // `for (async of ...)` would start an arrow.
      if (editor.textOf(node.left) === "async") editor.surround(node.left, "(", ")");
      if (node.right.type === "Identifier" && mayBeMissing(node) && !node.right.binding?.assigned) {
        const { name } = node.right;
        editor.surround(
          node.body,
          `{ if (${name} === null || ${name} === undefined) break; `,
          " }",
        );
      }
    }
  },
};
