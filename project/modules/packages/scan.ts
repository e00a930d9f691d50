// A quick look at a package's file. The host never parses one: that is for a child, under limits.

import { createRequire } from "node:module";
import type { Exports } from "cjs-module-lexer";
import type { ImportRequest } from "../../../compiler/modules/host.js";

// `import` would give the lexer's WebAssembly build, which a host may not be allowed to compile.
const require = createRequire(import.meta.url);
const lexer = (): typeof import("cjs-module-lexer") => require("cjs-module-lexer");

const commentOrRequest =
  /^[ \t]*\/(?:\/.*|\*[^]*?(?:\*\/|(?![^])))|\b(?:(require)\s*\(|from|import)\s*(["'])([^"'\\\n]{1,300})\2/gm;

/** What a text seems to import or require. It may miss some, and may find one in a string. */
export const likelyRequests = (text: string): ImportRequest[] => {
  const requests = new Map<string, ImportRequest>();
  for (const [, isRequire, , specifier] of text.matchAll(commentOrRequest)) {
    if (specifier === undefined) continue;
    const request: ImportRequest = { specifier, attributes: {} };
    requests.set(
      `${isRequire} ${specifier}`,
      isRequire ? { ...request, isRequire: true } : request,
    );
  }
  return [...requests.values()];
};

/** The exports that Node finds in a CommonJS module. Null if it has the syntax of an ES module. */
export const lexCommonJs = (text: string): Exports | null => {
  try {
    return lexer().parse(text);
  } catch (error) {
    // Any other fault is for the parser to report, with its place.
    const { code } = error as NodeJS.ErrnoException;
    return code === "ERR_LEXER_ESM_SYNTAX" ? null : { exports: [], reexports: [] };
  }
};
