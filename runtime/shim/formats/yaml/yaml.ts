// YAML 1.2. The package `yaml` reads the syntax; what the nodes mean is in `values.ts`.

import { type CST, Composer, type Document, Lexer, Parser, isScalar } from "yaml";
import { filterList, forEachIn, mapList, someIn } from "../../../engine/lists.js";
import { matches, replaceMatches } from "../../support/text.js";
import { depthLimit, formatError, lineAt, tooDeep } from "../errors.js";
import { type Refuse, createConverter } from "./values.js";

export interface YamlStream {
  readonly documents: unknown[];
  /** Whether any document starts with `---`. */
  readonly hasMarkers: boolean;
}

/** Watches the parser's stack, so that deep nesting is refused before anything recurses. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document, and the scalar that is being read.
    if (parser.stack.length > depthLimit + 2) refuse(parser.offset, tooDeep);
  }
  yield* parser.end();
}

/** The package makes a document of a `...` that ends none. */
const isWritten = ({ contents, directives }: Document.Parsed): boolean =>
  directives.docStart === true ||
  !isScalar(contents) ||
  contents.range[1] > contents.range[0] ||
  (contents.tag ?? contents.anchor) !== undefined;

export const parseYaml = (source: string): YamlStream => {
  const text = replaceMatches(source, /\r\n?/g, () => "\n");
  const refuse: Refuse = (offset, reason) => {
    throw formatError("YAML", lineAt(text, offset), reason);
  };
  // The package's own check for repeated keys takes quadratic time.
  const composer = new Composer({
    schema: "failsafe",
    resolveKnownTags: false,
    uniqueKeys: false,
    merge: false,
  });
  const parsed = [...composer.compose(tokensOf(text, refuse))];
  const requireValid = ({ errors }: { errors: { pos: number[]; message: string }[] }): void => {
    if (errors.length > 0) refuse(errors[0].pos[0], errors[0].message);
  };
  if (parsed.length === 0) {
    const stream = composer.streamInfo();
    requireValid(stream);
    if (matches(/^%/m, text)) refuse(text.length, "a directive must be followed by '---'");
  }
  // Directives may be followed by their document without a `---`.
  forEachIn(parsed, (document) => {
    const isPreamble = (error: Error) =>
      isWritten(document) && matches(/^Missing directives-end/, error.message);
    requireValid({ errors: filterList(document.errors, (error) => !isPreamble(error)) });
  });
  const documents = filterList(parsed, isWritten);
  const convert = createConverter(refuse);
  return {
    documents: mapList(documents, (document) => convert(document.contents)),
    hasMarkers: someIn(documents, (document) => document.directives.docStart === true),
  };
};
