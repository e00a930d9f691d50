import { legacyGlobal } from "../../diagnostics/catalogue/lint.js";
import { compatGlobalNames } from "../../globals.js";
import type { Identifier } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isAlways, kind } from "../facts/kinds.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

const simple = /^(?:Identifier|MemberExpression|CallExpression|StringLiteral|TemplateLiteral)$/;

const keyFor = ({ tree }: Facts, reference: Identifier): string => {
  const parent = tree.parentOf(reference);
  return parent.type === "ObjectProperty" && parent.shorthand ? `${reference.name}: ` : "";
};

/** Whether it is stored or passed as it is, in a place where an arrow can stand. */
const isHandedOn = ({ tree }: Facts, reference: Identifier): boolean =>
  /^(?:VariableDeclarator|ObjectProperty|(?:Call|Array|Assignment)Expression)$/.test(
    tree.parentOf(reference).type,
  );

/** `Number.isNaN` does not convert. `+` converts just as `isNaN` does, and unlike `Number()` it throws for a BigInt too. */
const fixTest = (facts: Facts, editor: Editor, reference: Identifier, unsafe: boolean): void => {
  const call = facts.tree.callOf(reference);
  // As a value it becomes another function, which only its name and identity give away.
  if (call === null && unsafe && isHandedOn(facts, reference))
    return editor.replace(
      reference,
      `${keyFor(facts, reference)}(value${facts.tree.isTypeScript ? ": number" : ""}) => Number.${reference.name}(+value)`,
    );
  const [argument] = call?.arguments ?? [];
  if (call?.arguments.length !== 1 || argument.type === "SpreadElement") return;
  editor.replace(reference, `Number.${reference.name}`);
  if (isAlways(facts.types.of(argument), kind.number)) return;
  if (simple.test(argument.type)) editor.surround(argument, "+", "");
  else editor.surround(argument, "+(", ")");
};

/** `Number.parseInt` is the very same function as `parseInt`. */
const fixParser = (facts: Facts, editor: Editor, reference: Identifier): void => {
  const parent = facts.tree.parentOf(reference);
  const key = keyFor(facts, reference);
  const isWritten = editor.textOf(reference) === reference.name && !parent.type.startsWith("JSX");
  if (isWritten) editor.replace(reference, `${key}Number.${reference.name}`);
};

export const legacyGlobals: Fixer = {
  allowedBy: "globals",
  codes: [legacyGlobal.code],
  fix(facts, editor, { wants, unsafe }) {
    const { tree } = facts;
    if (!tree.isBuiltIn("Number")) return;
    for (const name of compatGlobalNames) {
      const references = tree.module.globals.get(name) ?? [];
      if (references.length === 0 || tree.module.ambientNames.has(name)) continue;
      if (facts.types.isPatched(name) || references.some((node) => tree.isWritten(node))) continue;
      const fix = name.startsWith("parse") ? fixParser : fixTest;
      for (const reference of references)
        if (wants(reference.start)) fix(facts, editor, reference, unsafe);
    }
  },
};
