// Writes snapshots into the calls that asked for them.

import MagicString from "magic-string";
import { checkSource } from "../../compiler/modules/graph.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import type { CallExpression } from "../../compiler/syntax/ast.js";
import { staticName } from "../../compiler/syntax/targets.js";
import { walk } from "../../compiler/syntax/traverse.js";
import type { StackFrame } from "../../runtime/engine/contract.js";
import { asTemplate } from "./snapshot-file.js";

export class InlineSnapshots {
  readonly #module;
  readonly #values = new Map<CallExpression, string>();

  constructor(source: SourceModule) {
    this.#module = checkSource(source);
  }

  /** Gives why it cannot be written, if it cannot. */
  add({ fileName, line, column }: StackFrame, value: string): string | null {
    const { file, program } = this.#module;
    let found: CallExpression | undefined;
    walk(program, (node) => {
      if (node.type !== "CallExpression" || !staticName(node.callee)?.endsWith("InlineSnapshot"))
        return;
      const [start, end] = [file.positionAt(node.start), file.positionAt(node.end)];
      if (
        (start.line - line || start.column - column) <= 0 &&
        (end.line - line || end.column - column) > 0
      )
        found = node;
    });
    if (found === undefined || fileName !== file.fileName)
      return "An inline snapshot is written only where the test file itself calls the matcher";
    if ((this.#values.get(found) ?? value) !== value)
      return "One call cannot hold different inline snapshots";
    this.#values.set(found, value);
    return null;
  }

  get text(): string {
    const { file } = this.#module;
    const text = new MagicString(file.text);
    const lineEnd = /\r?\n/.exec(file.text)?.[0] ?? "\n";
    for (const [call, value] of this.#values) {
      const [margin] = /^[ \t]*/.exec(file.lineText(file.positionAt(call.callee.end).line))!;
      const step = margin.includes("\t") ? "\t" : "  ";
      const lines = value.split("\n").map((line) => line && margin + step + line);
      const literal = asTemplate(lines.length === 1 ? value : ["", ...lines, margin].join(lineEnd));
      const old = call.arguments.find(
        ({ type }) => type === "TemplateLiteral" || type === "StringLiteral",
      );
      const properties = call.arguments.at(0);
      if (old) text.update(old.start, old.end, literal);
      else if (properties) text.appendLeft(properties.end, `, ${literal}`);
      else text.appendLeft(call.end - 1, literal);
    }
    return `${text}`;
  }
}
