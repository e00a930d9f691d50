/** Which grammar a text is read with. */
export interface Dialect {
  readonly sourceType: "module" | "script";
  readonly types: boolean;
  readonly jsx: boolean;
  /** Where text is valid both ways, whether TypeScript's reading wins over ECMAScript's. */
  readonly typesFirst: boolean;
  /** Whether a semicolon may be left out where ECMAScript inserts one. */
  readonly insertsSemicolons: boolean;
}

const javaScriptName = /\.(?:[cm]?js|jsx)$/i;
const typeScriptName = /\.[cm]?ts$/i;

/** A name with no known extension, such as that of standard input, is read as `.tsx`. */
export const dialectOf = (fileName: string): Pick<Dialect, "types" | "jsx" | "typesFirst"> => ({
  types: true,
  jsx: !typeScriptName.test(fileName),
  typesFirst: !javaScriptName.test(fileName),
});
