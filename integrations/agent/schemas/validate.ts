import { addFormats, Ajv, Ajv2020, type Options } from "./ajv.packed.js";
import { isKeywords, keywordsOf, type Checked, type JsonSchema } from "./json-schema.js";
import { describeErrors } from "./problems.js";

/** Many patterns have an escape, such as `\-`, that is an error under the flag `u`. */
const regExp = Object.assign(
  (pattern: string, flags: string): RegExp => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  },
  { code: "regExp" },
);

const options: Options = {
  allErrors: true,
  verbose: true,
  ownProperties: true,
  strict: false,
  strictNumbers: true,
  meta: false,
  validateSchema: false,
  logger: false,
  code: { regExp },
};

/** The one form of draft 7 that draft 2020-12 cannot read. */
const hasListOfItems = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  ((isKeywords(value) && Array.isArray(value.items)) || Object.values(value).some(hasListOfItems));

/** Throws if the schema itself is wrong. Each has an Ajv of its own, since `$id`s may clash. */
export const compile = (schema: JsonSchema): ((value: unknown) => Checked) => {
  const ajv = hasListOfItems(schema) ? new Ajv(options) : new Ajv2020(options);
  addFormats(ajv, { keywords: false });
  // With `$async` the verdict would be a promise, which is always truthy.
  const validate = ajv.compile(
    typeof schema === "boolean" ? schema : { ...keywordsOf(schema), $async: false },
  );
  return (value) =>
    validate(value) ? { value } : { problems: describeErrors(validate.errors ?? [], value) };
};
