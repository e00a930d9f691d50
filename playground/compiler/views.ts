// What a file becomes, line by line.

import { check } from "../../compiler/check.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { printStandardModule } from "../../compiler/emit/standard-module.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { forEachChild } from "../../compiler/syntax/traverse.js";
import { transform } from "../../sandbox/transform.js";
import { generateBytecode } from "../../vm/compile.js";
import { disassemble } from "../../vm/disassemble.js";
import type { Row, View, Workspace } from "../messages.js";
import { languageOf } from "./settings.js";

const javascript = (module: CheckedModule): Row[] => {
  const { text, marks } = printStandardModule(module);
  const printed = new SourceFile("", text);
  const rows = printed.lineStarts.map((_, index) => ({
    text: printed.lineText(index + 1),
    lines: [] as number[],
  }));
  for (const { generated, original, source } of marks) {
    if (source !== null && original > 0)
      rows[printed.positionAt(generated).line - 1].lines.push(source.positionAt(original).line);
  }
  return rows;
};

const bytecode = (module: CheckedModule): Row[] => {
  transform(module, {
    mode: "bytecode",
    countSteps: false,
    coverage: false,
    recordsCompletion: false,
    joinsSession: false,
    scriptNames: [],
  });
  return disassemble(generateBytecode(module), module.file.fileName).flatMap((texts) => {
    // An instruction shows its place only where that changes.
    let line = 0;
    return [...texts, ""].map((text) => {
      const [isInstruction, written] = /^ *\d+ {2}(?:(\d+):)?/.exec(text) ?? [];
      if (written !== undefined) line = Number(written);
      return { text, lines: isInstruction ? [line] : [] };
    });
  });
};

const tree = ({ program, file }: CheckedModule): Row[] => {
  const rows: Row[] = [];
  const visit = (node: Node, role: string, depth: number): void => {
    const details = ["name", "kind", "operator", "value"]
      .map((key) => Reflect.get(node, key))
      .filter((value) => value !== undefined && typeof value !== "object");
    rows.push({
      text: `${"  ".repeat(depth)}${role}${[node.type, ...details.map((value) => JSON.stringify(`${value}`))].join(" ")}`,
      lines: [file.positionAt(node.start).line],
    });
    forEachChild(node, (child, _, key) => visit(child, `${key}: `, depth + 1));
  };
  visit(program, "", 0);
  return rows;
};

export const show = (workspace: Workspace, index: number, view: View): Row[] => {
  const { name, text } = workspace.files[index];
  return { javascript, bytecode, tree }[view](
    check(new SourceFile(name, text), languageOf(workspace, index)),
  );
};
