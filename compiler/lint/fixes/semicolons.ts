import { missingSemicolon } from "../../diagnostics/catalogue/subset.js";
import type { Fixer } from "./fixer.js";

/** The parser reports each place at which ECMAScript would insert one. */
export const semicolons: Fixer = {
  allowedBy: "asi",
  codes: [missingSemicolon.code],
  fix(_facts, editor, { diagnostics, wants }) {
    for (const { code, start, end } of diagnostics)
      if (code === missingSemicolon.code && wants(start)) editor.append(end, ";");
  },
};
