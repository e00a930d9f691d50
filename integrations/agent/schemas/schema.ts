// One face for each kind of schema that a tool may have.

import { createRequire } from "node:module";
import { convert } from "./convert.js";
import { isJsonSchema, type Checked, type JsonSchema, type Side } from "./json-schema.js";
import { isStandardSchema, problemsOf, type StandardSchema } from "./standard.js";

const require = createRequire(import.meta.url);

export interface Schema {
  /** `true` where the schema cannot describe itself. */
  readonly json: JsonSchema;
  check(value: unknown): Checked | Promise<Checked>;
}

/** What the AI SDK's `jsonSchema()` and `zodSchema()` give. */
interface WrappedSchema {
  readonly jsonSchema: JsonSchema | PromiseLike<JsonSchema>;
  readonly validate?: (value: unknown) => WrappedResult | PromiseLike<WrappedResult>;
}

type WrappedResult =
  | { readonly success: true; readonly value: unknown }
  | { readonly success: false; readonly error: Error & { readonly issues?: unknown } };

const isWrapped = (value: object): value is WrappedSchema =>
  Symbol.for("vercel.ai.schema") in value;

/** Compiled by its first call, so that hundreds of tools cost nothing at the start. */
const fromJson = (json: JsonSchema): Schema => {
  let check: Schema["check"] | undefined;
  return {
    json,
    check(value) {
      check ??= (require("./validate.js") as typeof import("./validate.js")).compile(json);
      return check(value);
    },
  };
};

const fromStandard = (schema: StandardSchema, side: Side): Schema => {
  let json: JsonSchema | undefined;
  return {
    get json() {
      return (json ??= convert(schema, side));
    },
    async check(value) {
      const result = await schema["~standard"].validate(value);
      return result.issues ? { problems: problemsOf(result.issues) } : { value: result.value };
    },
  };
};

const fromWrapped = (schema: WrappedSchema): Schema => {
  let described: Schema | undefined;
  return {
    get json() {
      try {
        return isJsonSchema(schema.jsonSchema) ? schema.jsonSchema : true;
      } catch {
        return true;
      }
    },
    async check(value) {
      if (schema.validate === undefined)
        return (described ??= fromJson(await schema.jsonSchema)).check(value);
      const result = await schema.validate(value);
      if (result.success) return { value: result.value };
      const { issues, message } = result.error;
      return { problems: Array.isArray(issues) ? problemsOf(issues) : [message] };
    },
  };
};

/** Null if it is no schema. A function is one that the AI SDK's `lazySchema()` gave. */
export const schemaOf = (given: unknown, side: Side): Schema | null => {
  if (isStandardSchema(given)) return fromStandard(given, side);
  const schema: unknown = typeof given === "function" ? given() : given;
  if (typeof schema === "object" && schema !== null && isWrapped(schema))
    return fromWrapped(schema);
  // The MCP SDK takes `{ id: z.number() }`, which as JSON Schema would admit anything.
  const isShape = Object.values(schema ?? {}).some(isStandardSchema);
  return isJsonSchema(schema) && !isShape ? fromJson(schema) : null;
};
