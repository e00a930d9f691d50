// https://standardschema.dev

import { pathText } from "../names.js";
import type { Keywords, Side } from "./json-schema.js";

export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type Result<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

type Converters = Readonly<Record<Side, (options: { target: string }) => Record<string, unknown>>>;

export interface StandardSchema<Value = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: Value; readonly output: Value };
    readonly validate: (value: unknown) => Result<Value> | Promise<Result<Value>>;
    readonly jsonSchema?: Converters;
  };
}

/** ArkType's schemas are functions. */
export const isStandardSchema = (value: unknown): value is StandardSchema =>
  typeof (Object(value) as Partial<StandardSchema>)["~standard"]?.validate === "function";

export const problemsOf = (issues: readonly Issue[]): string[] =>
  issues.map(({ message, path = [] }) => {
    const keys = Array.from(path, (step) => (typeof step === "object" ? step.key : step));
    return keys.length === 0 ? message : `${pathText(keys)}: ${message}`;
  });

/**
 * JSON Schema to whoever lists or serialises it, and a Standard Schema to whoever asks for one,
 * as the AI SDK does.
 */
export const withValidation = <Json extends Keywords, Value>(
  json: Json,
  validate: StandardSchema<Value>["~standard"]["validate"],
): Json & StandardSchema<Value> => {
  // The AI SDK writes into what it is given.
  const copy = (): Record<string, unknown> => structuredClone(json);
  const value = {
    version: 1,
    vendor: "goccia",
    validate,
    jsonSchema: { input: copy, output: copy },
  };
  return Object.defineProperty({ ...json }, "~standard", { value }) as Json & StandardSchema<Value>;
};
