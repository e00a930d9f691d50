// Makes a finished bundle smaller. It reads the bundle's text again, so it sees all modules as one.

import { SourceFile } from "../../diagnostics/source-file.js";
import type { Program } from "../../syntax/ast.js";
import { checkJavaScript } from "../check-javascript.js";
import { foldExpression } from "../fold/expressions.js";
import { rewriteTree } from "../fold/rewrite-tree.js";
import { foldStatement } from "../fold/statements.js";
import { legalComments, shebangOf } from "../header.js";
import { printStatements } from "../print.js";
import type { Mark, Output } from "../printer/output.js";
import { withinStack } from "../within-stack.js";
import { CompactOutput } from "./compact-output.js";
import { shortenPrivateNames } from "./private-names.js";
import { settleReferences } from "./settle.js";
import { shortenNames } from "./short-names.js";
import { shortenExpression } from "./shorten-expressions.js";
import { shortenStatement } from "./shorten-statements.js";
import { TightOutput } from "./tight-output.js";
import { dropUnused } from "./unused.js";

const markAt = (marks: readonly Mark[], offset: number, low: number, high: number): Mark => {
  if (low === high) return marks[low];
  const middle = (low + high + 1) >> 1;
  return marks[middle].generated <= offset
    ? markAt(marks, offset, middle, high)
    : markAt(marks, offset, low, middle - 1);
};

export interface MinifyOptions {
  /** Without it, only spaces and the names of variables change. */
  readonly rewrites: boolean;
  /** Whether an owner of marks is the program's own code, whose stack traces should stay legible. */
  readonly isOwnCode: (owner: string) => boolean;
}

const rewrite = (program: Program): void => {
  settleReferences(program);
  rewriteTree(program, (node) =>
    shortenStatement(shortenExpression(foldStatement(foldExpression(node)))),
  );
  dropUnused(program);
};

/** The same module, smaller. Its marks lead to the sources of `readable`. */
export const minify = (readable: Output, { rewrites, isOwnCode }: MinifyOptions): Output => {
  const file = new SourceFile("bundle.mjs", readable.text);
  const module = checkJavaScript(file);
  const { marks } = readable;
  const markFor = (offset: number): Mark => markAt(marks, offset, 0, marks.length - 1);
  const output = rewrites ? new TightOutput() : new CompactOutput();
  output.writeLiteral(shebangOf(module) + legalComments(module, rewrites));
  output.source = file;

  withinStack(module, () => {
    if (rewrites) rewrite(module.program);
    if (rewrites && file.text.includes("#")) shortenPrivateNames(module.program);
    shortenNames(module, ({ start }) => !rewrites || isOwnCode(markFor(start).owner));
    printStatements(output, module.program.body);
  });
  output.writeLiteral("\n");

  output.marks.forEach(({ generated, original }, index) => {
    const { source, original: offset, name, owner } = markFor(original);
    output.marks[index] = { generated, source, original: offset, name, owner };
  });
  return output;
};
