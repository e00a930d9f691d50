import type { Program, Statement } from "../syntax/ast.js";
import { Output } from "./printer/output.js";
import { printStatement } from "./printer/statements.js";

/** Prints each statement on a line of its own, after what is already there. */
export const printStatements = (output: Output, statements: readonly Statement[]): void => {
  for (const statement of statements) {
    printStatement(output, statement);
    output.newLine();
  }
};

/** The text of a tree that holds only standard JavaScript. */
export const print = (program: Program): string => {
  const output = new Output();
  printStatements(output, program.body);
  return output.text;
};
