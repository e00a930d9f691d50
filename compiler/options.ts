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
] as const;

export type CompatFeature = (typeof compatFeatures)[number];

/** Everything that decides what a source text means. Plain JSON. */
export interface LanguageOptions {
  readonly sourceType: "module" | "script";
  readonly compat: readonly CompatFeature[];
  readonly strictTypes: boolean;
}

export const defaultLanguageOptions: LanguageOptions = {
  sourceType: "module",
  compat: [],
  strictTypes: false,
};
