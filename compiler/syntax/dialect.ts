/** Which grammar a text is read with. */
export interface Dialect {
  readonly sourceType: "module" | "script";
  readonly types: boolean;
  readonly jsx: boolean;
  /** Where text is valid both ways, whether TypeScript's reading wins over ECMAScript's. */
  readonly typesFirst: boolean;
  /** Whether a semicolon may be left out where ECMAScript inserts one. */
  readonly insertsSemicolons: boolean;
  /** Whether the TypeScript that leaves code is allowed, and `<Type>value`. */
  readonly compatTypeScript?: boolean;
  /** Whether `<Type>value` may stand beside JSX, since no file name decides between them. */
  readonly isUnnamed?: boolean;
  /** Whether the text may be one function, with neither a name nor a semicolon. */
  readonly mayBeFunction?: boolean;
  /** Whether the tree must stay as it is written, however long a chain of operators is. */
  readonly keepsChains?: boolean;
}

const javaScriptName = /\.(?:[cm]?js|jsx)$/i;
const typeScriptName = /\.[cm]?ts$/i;

export const hasSourceExtension = (fileName: string): boolean =>
  /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(fileName);

/** A name with no known extension, such as that of standard input, is read as `.tsx`. */
export const dialectOf = (fileName: string): Pick<Dialect, "types" | "jsx" | "typesFirst"> => ({
  types: true,
  jsx: !typeScriptName.test(fileName),
  typesFirst: !javaScriptName.test(fileName),
});
