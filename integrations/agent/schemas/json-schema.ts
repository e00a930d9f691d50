// https://json-schema.org/draft/2020-12. Schemas come from strangers, so no keyword's type is assumed.

export type Keywords = Readonly<Record<string, unknown>>;

export type JsonSchema = boolean | Keywords;

export type Side = "input" | "output";

/** The value to go on with, or a sentence for each thing that is wrong. */
export type Checked = { readonly value: unknown } | { readonly problems: readonly string[] };

/** Our own keyword, for what crosses into a tool although JSON has no such value. */
export const nativeType = "x-goccia-type";

export const isKeywords = (value: unknown): value is Keywords =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isJsonSchema = (value: unknown): value is JsonSchema =>
  typeof value === "boolean" || (isKeywords(value) && typeof value.then !== "function");

export const keywordsOf = (value: unknown): Keywords => (isKeywords(value) ? value : {});

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** https://www.rfc-editor.org/rfc/rfc6901#section-4 */
export const keysOfPointer = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

/** Whether a script may leave the argument out, which then counts as `{}`. */
export const admitsEmptyObject = (schema: JsonSchema): boolean => {
  const { type, required } = keywordsOf(schema);
  return type === "object" && listOf(required).length === 0;
};
