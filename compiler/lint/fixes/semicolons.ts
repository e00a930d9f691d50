import { missingSemicolon } from "../../diagnostics/catalogue/subset.js";
import type { Fixer } from "./fixer.js";

/** The parser reports each place at which ECMAScript would insert one. */
export const semicolons: Fixer = {
  allowedBy: "asi",
  fix(_facts, editor, diagnostics) {
    for (const { code, end } of diagnostics)
      if (code === missingSemicolon.code) editor.append(end, ";");
  },
};
