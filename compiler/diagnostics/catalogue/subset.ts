// JavaScript that GocciaScript leaves out.

import { diagnostic } from "../diagnostic.js";

export const varDeclaration = diagnostic({
  code: "no-var",
  message: "'var' declarations are not supported in GocciaScript",
  suggestion: "Use 'let' or 'const' instead",
});

export const functionKeyword = diagnostic({
  code: "no-function",
  message: (form: "declarations" | "expressions", _example: string) =>
    `'function' ${form} are not supported in GocciaScript`,
  suggestion: (_form: "declarations" | "expressions", example: string) => `Use ${example}`,
});

/** What the text shows of the operands: that one is null or undefined, that both are of one type, or nothing. */
export type Operands = "nullish" | "same" | "unknown";

export const looseEquality = diagnostic<[operator: string, operands: Operands]>({
  code: "no-loose-equality",
  message: (operator) => `'${operator}' is not supported in GocciaScript`,
  suggestion: (operator, operands) =>
    ({
      nullish: `It tests for both null and undefined: write 'value ${operator}= null ${operator === "==" ? "||" : "&&"} value ${operator}= undefined'`,
      same: `Use '${operator}=' instead`,
      unknown: `Use '${operator}=' instead, converting one side first if their types can differ`,
    })[operands],
});

export const traditionalForLoop = diagnostic({
  code: "no-traditional-for-loop",
  message: "Traditional 'for (;;)' loops are not supported in GocciaScript",
  suggestion:
    "Use 'for...of' or array methods instead; to count from 0 to a whole number, write 'for (const index of Array(count).keys())'",
});

export const forInLoop = diagnostic({
  code: "no-for-in-loop",
  message: "'for...in' loops are not supported in GocciaScript",
  suggestion:
    "Use 'for...of' instead: for (const key of Object.keys(object)), which leaves out inherited keys",
});

export const whileLoop = diagnostic({
  code: "no-while-loop",
  message: (loop: "while" | "do...while") => `'${loop}' loops are not supported in GocciaScript`,
  suggestion: "Use 'for...of' with 'break', array methods or recursion instead",
});

export const label = diagnostic({
  code: "no-label",
  message: "Labels are not supported in GocciaScript",
  suggestion:
    "Set a variable and test it after the inner loop, or move the loops into an arrow function and 'return'",
});

export const argumentsObject = diagnostic({
  code: "no-arguments-object",
  message: "'arguments' is not supported in GocciaScript",
  suggestion: "Use rest parameters instead: (...values) => values",
});

export const missingSemicolon = diagnostic({
  code: "missing-semicolon",
  message: (after: string) => `Expected ';' after ${after}`,
  suggestion: "Add a ';' here",
});

export const defaultImport = diagnostic({
  code: "no-default-import",
  message: "Default imports are not supported in GocciaScript",
  suggestion: (name: string) => `Use a named import instead: import { default as ${name} }`,
});

export const defaultExport = diagnostic({
  code: "no-default-export",
  message: "Default exports are not supported in GocciaScript",
  suggestion: "Use a named export instead: export { name as default } keeps its importers working",
});

export const withStatement = diagnostic({
  code: "no-with",
  message: "'with' statements are not supported in GocciaScript",
  suggestion: "Name the object, or destructure it: const { name } = object",
});

export const evalCall = diagnostic({
  code: "no-eval",
  message: "'eval' is not supported in GocciaScript",
  suggestion: "Write the code itself, or read data with JSON.parse",
});
