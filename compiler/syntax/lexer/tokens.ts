/** The words that are never a name. Contextual ones, such as `async`, are names to the lexer. */
// prettier-ignore
const keywordList = [
  "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do",
  "else", "enum", "export", "extends", "false", "finally", "for", "function", "if", "import",
  "in", "instanceof", "new", "null", "return", "super", "switch", "this", "throw", "true", "try",
  "typeof", "var", "void", "while", "with", "yield",
] as const;

/** Longest first, so that the first one found is the right one. */
// prettier-ignore
const punctuatorList = [
  ">>>=", "...", "===", "!==", "**=", "<<=", ">>=", ">>>", "&&=", "||=", "??=", "=>", "==", "!=",
  "<=", ">=", "++", "--", "**", "<<", ">>", "&&", "||", "??", "?.", "+=", "-=", "*=", "/=", "%=",
  "&=", "|=", "^=", "{", "}", "(", ")", "[", "]", ";", ",", ".", ":", "?", "@", "`", "=", "<",
  ">", "+", "-", "*", "/", "%", "&", "|", "^", "!", "~",
] as const;

export type Keyword = (typeof keywordList)[number];
export type Punctuator = (typeof punctuatorList)[number];
export type TokenKind =
  Keyword | Punctuator | "name" | "private-name" | "string" | "number" | "bigint" | "end";

export const keywords: ReadonlyMap<string, Keyword> = new Map(
  keywordList.map((keyword) => [keyword, keyword]),
);

/** https://tc39.es/ecma262/#sec-identifiers-static-semantics-early-errors */
// prettier-ignore
export const strictReservedWords: ReadonlySet<string> = new Set([
  "implements", "interface", "let", "package", "private", "protected", "public", "static",
]);

/** The punctuators that start with each ASCII character. */
export const punctuatorsByCode: readonly Punctuator[][] = Array.from({ length: 128 }, () => []);
for (const punctuator of punctuatorList)
  punctuatorsByCode[punctuator.charCodeAt(0)].push(punctuator);

/** Binary operators, from the loosest to the tightest. */
const precedenceLevels: readonly (readonly TokenKind[])[] = [
  ["??", "||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["===", "!==", "==", "!="],
  ["<", ">", "<=", ">=", "in", "instanceof"],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
];

export const precedences: ReadonlyMap<TokenKind, number> = new Map(
  precedenceLevels.flatMap((kinds, index) => kinds.map((kind) => [kind, index + 1] as const)),
);

export const relationalPrecedence = precedenceLevels.findIndex((kinds) => kinds.includes("<")) + 1;

// prettier-ignore
export const assignmentOperators: ReadonlySet<TokenKind> = new Set([
  "=", "+=", "-=", "*=", "/=", "%=", "**=", "<<=", ">>=", ">>>=", "&=", "|=", "^=", "&&=", "||=",
  "??=",
]);

// prettier-ignore
export const expressionStarts: ReadonlySet<TokenKind> = new Set([
  "name", "private-name", "string", "number", "bigint", "class", "delete", "false", "function",
  "import", "new", "null", "super", "this", "true", "typeof", "void", "yield", "(", "[", "{", "`",
  "@", "+", "-", "++", "--", "!", "~", "/", "/=", "<",
]);
