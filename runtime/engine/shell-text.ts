// Where the host names a function in a message, it prints the function's text. For one of the
// program's, that is the shell by which an engine is entered, and means nothing to its author.

import { regExpExec, stringIndexOf, stringSlice } from "./primordials.js";

/** Every shell of either engine hands this on first. */
const mark = "(closure, ";

const head = /class [^{]*\{ constructor|function |\[name\]|\[?"(?:[^"\\]|\\.)*"\]?/.source;
const entry = /\([\w ,.=]*\) (?:=>|\{ return) \w+\(closure, /.source;
/** The host cuts the middle out of a long text. */
const end = /\.\.\.<omitted>\.\.\...|(?:undefined|new\.target)\)(?:; \}(?: \})?)?/.source;
const shell = new RegExp(`(?:${head})?${entry}.*?(?:${end})`);

export const hideShells = (message: string): string => {
  const found = stringIndexOf(message, mark) === -1 ? null : regExpExec(shell, message);
  if (found === null) return message;
  const rest = stringSlice(message, found.index + found[0].length);
  return stringSlice(message, 0, found.index) + "#<Function>" + hideShells(rest);
};
