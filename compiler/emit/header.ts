// What is kept of a module's text besides its code.

import type { CheckedModule } from "../module.js";
import { templateText } from "./printer/literals.js";

export const shebangOf = ({ program: { interpreter } }: CheckedModule): string =>
  interpreter === null ? "" : `#!${interpreter.value}\n`;

/** Licences usually ask that their notice travel with the code. */
export const legalComments = ({ comments }: CheckedModule, eachOnce = false): string => {
  const texts = comments
    .filter(({ value }) => /^!|@license|@preserve/u.test(value))
    .map(({ type, value }) => {
      const text = templateText(value).replace(/\r\n?/gu, "\n");
      return type === "CommentBlock" ? `/*${text}*/\n` : `//${text}\n`;
    });
  return (eachOnce ? [...new Set(texts)] : texts).join("");
};
