// Text that cannot be read.

import { maxSourceLength } from "../../limits.js";
import { diagnostic } from "../diagnostic.js";

export const unexpectedCharacter = diagnostic({
  code: "unexpected-character",
  message: (character: string) => `Unexpected character ${describeCharacter(character)}`,
  suggestion: (character: string) =>
    /[\u2018\u2019\u201C\u201D]/.test(character) ? `Use a straight quote, ' or "` : null,
});

const describeCharacter = (character: string): string => {
  const digits = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return /\p{C}/u.test(character) ? `U+${digits}` : `'${character}' (U+${digits})`;
};

export const unterminated = diagnostic({
  code: "unterminated",
  message: (what: string, _closer: string) => `Unterminated ${what}`,
  suggestion: (_what: string, closer: string) => `Close it with ${closer}`,
});

export const invalidEscape = diagnostic({
  code: "invalid-escape",
  message: "Invalid escape sequence",
  suggestion: "Write \\xHH, \\uHHHH or \\u{H}, or \\\\ for a backslash",
});

export const invalidNumber = diagnostic({
  code: "invalid-number",
  message: "Invalid number",
});

export const legacyOctal = diagnostic({
  code: "no-legacy-octal",
  message: (what: "literal" | "escape") =>
    what === "literal"
      ? "Numbers with a leading zero are not allowed in strict mode"
      : "Octal escape sequences are not allowed in strict mode",
  suggestion: (what: "literal" | "escape") =>
    what === "literal" ? "Remove the zero, or write an octal number as 0o17" : "Write it as \\xHH",
});

export const invalidRegExp = diagnostic({
  code: "invalid-regexp",
  message: (reason: string) => reason,
});

export const unexpectedToken = diagnostic({
  code: "unexpected-token",
  message: (expected: string, found: string) => `Expected ${expected} but found ${found}`,
});

export const runOnStatement = diagnostic({
  code: "run-on-statement",
  message: (after: string, _found: string) => `Expected ';' after ${after}`,
  suggestion: (after: string, found: string) => `End the ${after} before ${found}, or remove that`,
});

export const reservedWord = diagnostic({
  code: "reserved-word",
  message: (word: string) => `'${word}' is a reserved word and cannot be used as a name`,
  suggestion: "Choose another name",
});

export const unexpectedLineBreak = diagnostic({
  code: "unexpected-line-break",
  message: (place: string) => `A line break is not allowed ${place}`,
  suggestion: "Join the two lines",
});

export const invalidTarget = diagnostic({
  code: "invalid-assignment-target",
  message: "Invalid assignment target",
  suggestion: "Assign to a variable, a property or a destructuring pattern",
});

export const misplacedRest = diagnostic({
  code: "misplaced-rest",
  message: "A rest element must come last, with no comma after it",
});

export const needsParentheses = diagnostic({
  code: "needs-parentheses",
  message: (what: string) => `${what} needs parentheses`,
  suggestion: "Add parentheses to show what is meant",
});

export const invalidOptionalChain = diagnostic({
  code: "invalid-optional-chain",
  message: (use: string) => `An optional chain cannot be used ${use}`,
  suggestion: "Check the value first, then use '.'",
});

export const misplacedDeclaration = diagnostic({
  code: "misplaced-declaration",
  message: (place: string) => `A declaration is not allowed ${place}`,
  suggestion: "Put it in a block: { ... }",
});

export const misplacedModuleItem = diagnostic({
  code: "misplaced-import-or-export",
  message: (keyword: string) => `'${keyword}' is only allowed at the top level of a file`,
  suggestion: (keyword: string) =>
    keyword === "import" ? "Move it to the top, or use 'await import(...)'" : "Move it to the top",
});

export const invalidLoopHead = diagnostic({
  code: "invalid-loop-head",
  message: (loop: string) => `A '${loop}' loop needs one variable, with no initialiser`,
});

export const duplicateDefault = diagnostic({
  code: "duplicate-default",
  message: (construct: string) => `A '${construct}' can have only one 'default' clause`,
});

export const misplacedDecorator = diagnostic({
  code: "misplaced-decorator",
  message: "Only a class, a method, an accessor or a field can be decorated",
});

export const mismatchedTag = diagnostic({
  code: "mismatched-jsx-tag",
  message: (opening: string, closing: string) => `Expected </${opening}> but found </${closing}>`,
});

export const markdownFence = diagnostic({
  code: "markdown-fence",
  message: "The source contains a Markdown code fence",
  suggestion: "Remove the ``` lines and any text around them, and keep only the code",
});

export const nestedTooDeeply = diagnostic({
  code: "nested-too-deeply",
  message: "The code is nested too deeply",
  suggestion: "Move the inner parts into variables or functions of their own",
});

export const sourceTooLong = diagnostic({
  code: "source-too-long",
  message: `This file is longer than the limit of ${maxSourceLength} characters`,
  suggestion: "Split it into modules, or import its data from a data file",
});
