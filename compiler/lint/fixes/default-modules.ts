// `default` is an ordinary name in a list of imports or exports, so these keep every importer working.

import { defaultExport, defaultImport } from "../../diagnostics/catalogue/subset.js";
import type { NodeOf } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

const fixImport = (editor: Editor, node: NodeOf<"ImportDeclaration">): void => {
  const [first] = node.specifiers;
  const comma = editor.nextToken(first.end);
  if (editor.text[comma] !== ",") return editor.surround(first, "{ default as ", " }");
  const brace = editor.nextToken(comma + 1);
  if (editor.text[brace] === "*") {
    const from = editor.text.slice(node.source.start, node.end).replace(/;?$/, ";");
    const separator = editor.separatorAt(node.start);
    editor.surround(first, "{ default as ", ` } from ${from}${separator}import`);
    return editor.replace({ start: comma, end: comma + 1 }, "");
  }
  editor.surround(first, "{ default as ", "");
  editor.removeWord(brace, "{");
};

const fixExport = (
  { tree }: Facts,
  editor: Editor,
  node: NodeOf<"ExportDefaultDeclaration">,
  unsafe: boolean,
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
    // Overloads repeat the keywords.
    if (tree.module.file.text.match(/^[ \t]*export\s+default\b/gm)?.[1] !== undefined) return;
    // Without a name of its own it is called "default".
    if (declaration.id === null && !unsafe) return;
    const name = declaration.id?.name ?? editor.freshName("defaultExport");
    const keyword = /^(?:abstract\s+)?class|^(?:async\s+)?function(?:\s*\*)?/.exec(
      editor.text.slice(keywords.end),
    );
    if (declaration.id === null) {
      if (keyword === null) return;
      editor.append(keywords.end + keyword[0].length, ` ${name}`);
    }
    editor.replace(keywords, "");
    return exportAs(name);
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
  if ((/Function|Class/.test(declaration.type) && !unsafe) || !editor.textOf(node).endsWith(";"))
    return;
  const name = editor.freshName("defaultExport");
  editor.replace(keywords, `const ${name} = `);
  exportAs(name);
};

export const defaultImports: Fixer = {
  allowedBy: "default-exports",
  codes: [defaultImport.code],
  fix({ tree }, editor, { wants }) {
    for (const node of tree.all("ImportDeclaration")) {
      const [first] = node.specifiers;
      if (first?.type === "ImportDefaultSpecifier" && wants(first.start)) fixImport(editor, node);
    }
  },
};

export const defaultExports: Fixer = {
  allowedBy: "default-exports",
  codes: [defaultExport.code],
  fix(facts, editor, { wants, unsafe }) {
    for (const node of facts.tree.all("ExportDefaultDeclaration"))
      if (wants(node.start)) fixExport(facts, editor, node, unsafe);
  },
};
