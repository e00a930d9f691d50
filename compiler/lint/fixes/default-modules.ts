// `default` is an ordinary name in a list of imports or exports, so these keep every importer working.

import type { NodeOf } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

const fixImport = (editor: Editor, { specifiers: [first] }: NodeOf<"ImportDeclaration">): void => {
  if (first?.type !== "ImportDefaultSpecifier") return;
  const comma = editor.nextToken(first.end);
  if (editor.text[comma] !== ",") return editor.surround(first, "{ default as ", " }");
  const brace = editor.nextToken(comma + 1);
  if (editor.text[brace] !== "{") return;
  editor.surround(first, "{ default as ", "");
  editor.removeWord(brace, "{");
};

const fixExport = (
  { tree }: Facts,
  editor: Editor,
  node: NodeOf<"ExportDefaultDeclaration">,
): void => {
  const { declaration } = node;
  const keywords = {
    start: node.start,
    end: editor.nextToken(editor.nextToken(node.start + "export".length) + "default".length),
  };
  if (!/^export\s+default\s*$/.test(editor.textOf(keywords))) return;
  const exportAs = (name: string): void => {
    const semicolon = /[;}]$/.test(editor.textOf(node)) ? "" : ";";
    editor.append(
      node.end,
      `${semicolon}${editor.separatorAt(node.start)}export { ${name} as default };`,
    );
  };

  if (declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration") {
    // Without a name of its own it is called "default", and overloads repeat the keywords.
    if (declaration.id === null || tree.module.file.text.match(/export\s+default\b/g)?.length !== 1)
      return;
    editor.replace(keywords, "");
    return exportAs(declaration.id.name);
  }
  const binding = declaration.type === "Identifier" ? declaration.binding : null;
  const isFixedByNow =
    binding !== null &&
    !binding.assigned &&
    (binding.kind === "function" ||
      (/^(?:const|let|class)$/.test(binding.kind) && binding.declaration.end <= node.start));
  if (
    isFixedByNow &&
    editor.text.slice(keywords.end, node.end).replace(/;$/, "") === binding.name
  ) {
    editor.replace(keywords, "export { ");
    return editor.append(declaration.end, " as default }");
  }
  const name = "defaultExport";
  if (
    /Function|Class/.test(declaration.type) ||
    editor.text.includes(name) ||
    !editor.textOf(node).endsWith(";")
  )
    return;
  editor.replace(keywords, `const ${name} = `);
  exportAs(name);
};

export const defaultModules: Fixer = {
  allowedBy: "default-exports",
  fix(facts, editor) {
    for (const node of facts.tree.all("ImportDeclaration")) fixImport(editor, node);
    for (const node of facts.tree.all("ExportDefaultDeclaration")) fixExport(facts, editor, node);
  },
};
