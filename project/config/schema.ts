import { adjustableRules, levels } from "../../compiler/lint/levels.js";
import type { Flag } from "../options/flag.js";
import { allFlags, flags, flagsNamed, namesOf } from "../options/flags.js";
import type { Schema } from "../options/value-types.js";

const addresses: Schema = { type: "object", additionalProperties: { type: ["string", "null"] } };
const path: Schema = { type: "string", minLength: 1 };
const rules: Schema = {
  type: "object",
  propertyNames: { enum: [...adjustableRules.keys()] },
  additionalProperties: { enum: levels },
};

/** The keys of a config that are no flags. */
const ownProperties: Readonly<Record<string, Schema>> = {
  $schema: { description: "where editors find this schema", type: "string" },
  extends: {
    description: "the config files that this one builds on; a later one wins",
    anyOf: [path, { type: "array", items: path }],
  },
  imports: { description: "a WHATWG import map; paths start from this file", ...addresses },
  scopes: {
    description: "import maps for the modules below a folder",
    type: "object",
    additionalProperties: addresses,
  },
  rules: { description: "the level at which lint reports each rule", ...rules },
  overrides: {
    description:
      "other levels for the files that match patterns as in .gitignore; a later one wins",
    type: "array",
    items: {
      type: "object",
      required: ["files", "rules"],
      additionalProperties: false,
      properties: { files: { anyOf: [path, { type: "array", items: path }] }, rules },
    },
  },
};

export const ownKeys: readonly string[] = Object.keys(ownProperties);

const schemaOf = ({ description, type, list, fallback }: Flag): Schema => ({
  description,
  ...(list ? { type: "array", items: type.schema } : type.schema),
  ...(fallback === undefined ? {} : { default: fallback }),
});

/** As the original engine's configs may have them: one item alone, or a manifest in place. */
const originalForms: Readonly<Record<string, Schema[] | undefined>> = {
  module: [flags.module.type.schema],
  modules: [path, { type: "object" }],
};

const propertyOf = (name: string): Schema => {
  const alternatives = [...flagsNamed(name).map(schemaOf), ...(originalForms[name] ?? [])];
  return alternatives.length === 1 ? alternatives[0] : { anyOf: alternatives };
};

/** The contents of goccia.schema.json. */
export const configSchema = (): Schema => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "goccia.toml, goccia.json5 or goccia.json",
  type: "object",
  additionalProperties: false,
  properties: {
    ...ownProperties,
    ...Object.fromEntries(allFlags.flatMap(namesOf).map((name) => [name, propertyOf(name)])),
  },
});
