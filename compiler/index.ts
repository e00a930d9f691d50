export { compile, type CompileOptions, type CompileResult } from "./compile.js";
export { CompileError } from "./diagnostics/compile-error.js";
export type { LocatedDiagnostic } from "./diagnostics/diagnostic.js";
export { lint, type LintOptions } from "./lint/lint.js";
export { parse, type ParsedFile, type ParseOptions, type SyntaxNode } from "./parse.js";
