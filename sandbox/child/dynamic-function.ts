// https://tc39.es/ecma262/#sec-createdynamicfunction

import type { CheckedModule } from "../../compiler/module.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import { withoutEntryOptions, type LanguageOptions } from "../../compiler/options.js";

export interface FunctionText {
  readonly keyword: string;
  readonly parameters: string;
  readonly body: string;
}

const headOf = ({ keyword, parameters }: FunctionText): string =>
  `(${keyword} anonymous(${parameters}\n) `;

export const evaluatedSource = (text: string, options: LanguageOptions): SourceModule => ({
  kind: "source",
  fileName: "anonymous.js",
  url: "",
  text,
  options: {
    ...withoutEntryOptions(options),
    sourceType: "script",
    compat: [...new Set([...options.compat, "function", "asi"] as const)],
  },
});

/** A script whose completion value is the function. */
export const functionSource = (text: FunctionText, options: LanguageOptions): SourceModule =>
  evaluatedSource(`${headOf(text)}{\n${text.body}\n});`, options);

/** The parameters and the body must each be whole: neither may close or comment out the other. */
export const checkFunctionShape = ({ program, file }: CheckedModule, text: FunctionText): void => {
  const [statement] = program.body;
  const made = statement.type === "ExpressionStatement" ? statement.expression : null;
  const isWhole =
    made?.type === "FunctionExpression" &&
    made.body.start === headOf(text).length &&
    made.body.end === file.text.length - ");".length;
  if (!isWhole) throw new SyntaxError("The parameters or the body of the function are not whole");
};
