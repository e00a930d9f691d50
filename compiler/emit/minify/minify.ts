// Takes out spaces and shortens names. Nothing is folded or moved, so nothing changes its meaning.

import { SourceFile } from "../../diagnostics/source-file.js";
import { checkJavaScript } from "../check-javascript.js";
import { legalComments, shebangOf } from "../header.js";
import { printStatements } from "../print.js";
import type { Mark, Output } from "../printer/output.js";
import { CompactOutput } from "./compact-output.js";
import { shortenNames } from "./short-names.js";

const markAt = (marks: readonly Mark[], offset: number, low: number, high: number): Mark => {
  if (low === high) return marks[low];
  const middle = (low + high + 1) >> 1;
  return marks[middle].generated <= offset
    ? markAt(marks, offset, middle, high)
    : markAt(marks, offset, low, middle - 1);
};

/** The same module, smaller. Its marks lead to the sources of `readable`. */
export const minify = (readable: Output): Output => {
  const file = new SourceFile("bundle.mjs", readable.text);
  const module = checkJavaScript(file);
  shortenNames(module);

  const output = new CompactOutput();
  output.writeLiteral(shebangOf(module) + legalComments(module));
  output.source = file;
  printStatements(output, module.program.body);
  output.writeLiteral("\n");

  const { marks } = readable;
  output.marks.forEach(({ generated, original }, index) => {
    output.marks[index] = { ...markAt(marks, original, 0, marks.length - 1), generated };
  });
  return output;
};
