import { legacyGlobal } from "../../diagnostics/catalogue/lint.js";
import { compatGlobalNames } from "../../globals.js";
import type { Identifier } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isAlways, kind } from "../facts/kinds.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

const simple = /^(?:Identifier|MemberExpression|CallExpression|StringLiteral|TemplateLiteral)$/;

/** `Number.isNaN` does not convert. `+` converts just as `isNaN` does, and unlike `Number()` it throws for a BigInt too. */
const fixTest = (facts: Facts, editor: Editor, reference: Identifier): void => {
  const call = facts.tree.callOf(reference);
  const [argument] = call?.arguments ?? [];
  if (call?.arguments.length !== 1 || argument.type === "SpreadElement") return;
  editor.replace(reference, `Number.${reference.name}`);
  if (isAlways(facts.types.of(argument), kind.number)) return;
  if (simple.test(argument.type)) editor.surround(argument, "+", "");
  else editor.surround(argument, "+(", ")");
};

/** `Number.parseInt` is the very same function as `parseInt`. */
const fixParser = ({ tree }: Facts, editor: Editor, reference: Identifier): void => {
  const parent = tree.parentOf(reference);
  const key = parent.type === "ObjectProperty" && parent.shorthand ? `${reference.name}: ` : "";
  const isWritten = editor.textOf(reference) === reference.name && !parent.type.startsWith("JSX");
  if (isWritten) editor.replace(reference, `${key}Number.${reference.name}`);
};

export const legacyGlobals: Fixer = {
  allowedBy: "globals",
  codes: [legacyGlobal.code],
  fix(facts, editor, { wants }) {
    const { tree } = facts;
    if (!tree.isBuiltIn("Number")) return;
    for (const name of compatGlobalNames) {
      const references = tree.module.globals.get(name) ?? [];
      if (references.length === 0 || tree.module.ambientNames.has(name)) continue;
      if (facts.types.isPatched(name) || references.some((node) => tree.isWritten(node))) continue;
      const fix = name.startsWith("parse") ? fixParser : fixTest;
      for (const reference of references) if (wants(reference.start)) fix(facts, editor, reference);
    }
  },
};
