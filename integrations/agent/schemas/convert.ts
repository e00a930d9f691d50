// JSON Schema for a Standard Schema. The standard makes that optional, and valibot, zod 3 and
// zod/mini leave it out, so their converters are packed with us.

import { createRequire } from "node:module";
import { nativeType, type JsonSchema, type Side } from "./json-schema.js";
import type { StandardSchema } from "./standard.js";

const require = createRequire(import.meta.url);
const converters = (): typeof import("./converters.packed.js") => require("./converters.packed.js");

const nativeTypes: Readonly<Record<string, string | undefined>> = {
  date: "Date",
  bigint: "bigint",
  ZodDate: "Date",
  ZodBigInt: "bigint",
};

const nativeSchemaOf = (kind: unknown): Record<string, string> | undefined => {
  const type = nativeTypes[String(kind)];
  return type === undefined ? undefined : { [nativeType]: type };
};

const fromValibot = (schema: StandardSchema, side: Side): JsonSchema =>
  converters().valibotToJsonSchema(schema as never, {
    typeMode: side,
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }) => nativeSchemaOf(valibotSchema.type),
  }) as JsonSchema;

const fromZod3 = (schema: StandardSchema, side: Side): JsonSchema => {
  const { zod3ToJsonSchema, ignoreOverride } = converters();
  return zod3ToJsonSchema(schema as never, {
    pipeStrategy: side,
    effectStrategy: side === "input" ? "input" : "any",
    $refStrategy: "root",
    override: (definition) => nativeSchemaOf(Reflect.get(definition, "typeName")) ?? ignoreOverride,
  });
};

const zodOptions = {
  unrepresentable: "any",
  override: (context: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: object }) =>
    void Object.assign(context.jsonSchema, nativeSchemaOf(context.zodSchema._zod.def.type)),
} as const;

/** Before 4.2, each copy of zod keeps descriptions to itself, and only `meta()` gives them. */
const fromZod4 = (schema: StandardSchema, side: Side): JsonSchema => {
  const { zod4ToJsonSchema, zodRegistry } = converters();
  const metadata = {
    get: (inner: { meta?: () => unknown }) => inner.meta?.() ?? zodRegistry.get(inner as never),
  };
  return zod4ToJsonSchema(schema as never, {
    ...zodOptions,
    io: side,
    metadata: metadata as never,
  }) as JsonSchema;
};

/** `true` if there is no way. The schema still checks the arguments. */
export const convert = (schema: StandardSchema, side: Side): JsonSchema => {
  const { vendor, jsonSchema } = schema["~standard"];
  try {
    if (jsonSchema !== undefined) {
      const libraryOptions = vendor === "zod" ? zodOptions : undefined;
      const options = { target: "draft-07", libraryOptions };
      return jsonSchema[side](options);
    }
    if (vendor === "valibot") return fromValibot(schema, side);
    if (vendor === "zod") return ("_zod" in schema ? fromZod4 : fromZod3)(schema, side);
    return true;
  } catch {
    return true;
  }
};
