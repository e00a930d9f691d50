/** The excluded forms that a `--compat-<name>` flag lets back in. */
export const compatFeatures = [
  "var",
  "function",
  "loose-equality",
  "traditional-for-loop",
  "for-in-loop",
  "while-loops",
  "label",
  "arguments-object",
  "asi",
  "default-exports",
  "globals",
  "typescript",
] as const;

export type CompatFeature = (typeof compatFeatures)[number];

/** What only an entry may be. The modules that it imports get none of these. */
export interface EntryOptions {
  /** Ignores a Markdown fence around the code, and the prose outside it. */
  readonly stripFences?: boolean;
  /** Lets a `return` outside any function give the result, and end the run. */
  readonly topLevelReturn?: boolean;
  /** Calls a source that is one function, or its default export, for the result. */
  readonly callEntry?: boolean;
}

/** Everything that decides what a source text means. Plain JSON. */
export interface LanguageOptions extends EntryOptions {
  readonly sourceType: "module" | "script";
  readonly compat: readonly CompatFeature[];
  readonly strictTypes: boolean;
  /** Makes every enum TypeScript's, also one whose members all have initialisers. */
  readonly typescriptEnums?: boolean;
  /** As in tsconfig.json: a TypeScript file loads a module even if it takes only types from it. */
  readonly verbatimModuleSyntax?: boolean;
}

/** The keys of `LanguageOptions` that are present only while they are on. */
export const optionalLanguageKeys = [
  "stripFences",
  "topLevelReturn",
  "callEntry",
  "typescriptEnums",
] as const;

type OptionalKeys = Pick<LanguageOptions, (typeof optionalLanguageKeys)[number]>;

/** Those of the optional keys that `settings` switches on. */
export const optionalLanguageOf = (settings: OptionalKeys): OptionalKeys =>
  Object.fromEntries(optionalLanguageKeys.filter((key) => settings[key]).map((key) => [key, true]));

export const withoutEntryOptions = ({
  stripFences: _stripFences,
  topLevelReturn: _topLevelReturn,
  callEntry: _callEntry,
  ...others
}: LanguageOptions): LanguageOptions => others;

export const defaultLanguageOptions: LanguageOptions = {
  sourceType: "module",
  compat: [],
  strictTypes: false,
};
