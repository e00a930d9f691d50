// JSON Schema as TypeScript. Whatever cannot be said is `unknown`, so that the text always compiles.

import { capitalised, identifierOf, isIdentifier } from "../names.js";
import {
  isKeywords,
  keysOfPointer,
  keywordsOf,
  listOf,
  nativeType,
  type JsonSchema,
  type Keywords,
} from "../schemas/json-schema.js";
import { blockOf, commentOf, notesOf } from "./comments.js";

/** Holds what `$ref`s point at, where no name can clash with one of TypeScript's own. */
const namespace = "Tools";
const deepest = 40;
const longestInline = 80;

interface Type {
  readonly text: string;
  /** Whether it needs parentheses in an array or an intersection. */
  readonly isCompound?: boolean;
}

interface Place {
  readonly root: JsonSchema;
  /** Names a type that is the whole schema. */
  readonly owner: string;
  readonly around: readonly Keywords[];
}

const unknown: Type = { text: "unknown" };
const never: Type = { text: "never" };

const operand = ({ text, isCompound }: Type): string => (isCompound ? `(${text})` : text);

const distinct = (types: readonly Type[], neutral: Type): Type[] =>
  [...new Map(types.map((type) => [type.text, type])).values()].filter(
    ({ text }) => text !== neutral.text,
  );

const union = (types: readonly Type[]): Type => {
  const members = distinct(types, never);
  if (members.some(({ text }) => text === unknown.text)) return unknown;
  if (members.length < 2) return members[0] ?? never;
  return { text: members.map(({ text }) => text).join(" | "), isCompound: true };
};

const intersection = (types: readonly Type[]): Type => {
  const members = distinct(types, unknown);
  if (members.length < 2) return members[0] ?? unknown;
  return { text: members.map(operand).join(" & "), isCompound: true };
};

/** TypeScript ends a line at these two, and JSON does not escape them. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

const keyOf = (name: string): string => (isIdentifier(name) ? name : quoted(name));

const literal = (value: unknown): Type => {
  if (typeof value === "string") return { text: quoted(value) };
  if (value === null || typeof value === "boolean" || Number.isFinite(value))
    return { text: String(value) };
  if (Array.isArray(value))
    return { text: `[${value.map((item) => literal(item).text).join(", ")}]` };
  if (!isKeywords(value)) return unknown;
  const fields = Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${literal(item).text}`);
  return { text: `{ ${fields.join("; ")} }` };
};

/** Only a pointer within the schema is followed: nothing is ever fetched. */
const targetOf = (reference: unknown, root: JsonSchema): unknown => {
  if (typeof reference !== "string" || !/^#(?:\/|$)/.test(reference)) return undefined;
  try {
    return keysOfPointer(decodeURIComponent(reference.slice(1))).reduce<unknown>(
      (holder, key) => (Object.hasOwn(Object(holder), key) ? Object(holder)[key] : undefined),
      root,
    );
  } catch {
    return undefined;
  }
};

/** TypeScript lets an alias mention itself only within an object or an array. */
const isOwnMember = (target: Keywords, root: JsonSchema): boolean => {
  const membersOf = ({ $ref, anyOf, oneOf, allOf }: Keywords): Keywords[] =>
    [targetOf($ref, root), ...[anyOf, oneOf, allOf].flatMap(listOf)].filter(isKeywords);
  const reached = new Set(membersOf(target));
  for (const schema of reached) for (const member of membersOf(schema)) reached.add(member);
  return reached.has(target);
};

const kindsOf = (schema: Keywords): readonly unknown[] => {
  if (schema.type !== undefined) return [schema.type].flat();
  if (schema.properties !== undefined) return ["object"];
  return schema.items === undefined && schema.prefixItems === undefined ? [] : ["array"];
};

/** Writes the types of one text of declarations, which share their aliases. */
export class TypeWriter {
  readonly #hasComments: boolean;
  readonly #names = new Map<Keywords, string>();
  readonly #aliases = new Map<string, string>();

  constructor({ hasComments }: { readonly hasComments: boolean }) {
    this.#hasComments = hasComments;
  }

  /** With a line break after it, or empty. */
  get aliases(): string {
    if (this.#aliases.size === 0) return "";
    return `declare namespace ${namespace} ${blockOf([...this.#aliases.values()])}\n`;
  }

  write(root: JsonSchema, owner: string): string {
    return this.#type(root, { root, owner, around: [] }).text;
  }

  #type(schema: unknown, outer: Place): Type {
    if (schema === false) return never;
    if (!isKeywords(schema) || outer.around.includes(schema) || outer.around.length > deepest)
      return unknown;
    const place = { ...outer, around: [...outer.around, schema] };
    const each = (schemas: unknown): Type[] =>
      listOf(schemas).map((member) => this.#type(member, place));
    const type = intersection([
      this.#reference(schema.$ref, place),
      this.#own(schema, place),
      ...[schema.anyOf, schema.oneOf].filter(Array.isArray).map((members) => union(each(members))),
      ...each(schema.allOf),
    ]);
    return schema.nullable === true ? union([type, literal(null)]) : type;
  }

  #own(schema: Keywords, place: Place): Type {
    const native = schema[nativeType];
    if (native === "Date" || native === "bigint") return { text: native };
    if (schema.const !== undefined) return literal(schema.const);
    if (Array.isArray(schema.enum)) return union(schema.enum.map(literal));
    const kinds = kindsOf(schema);
    if (kinds.length === 0) return unknown;
    return union(
      kinds.map((kind) => {
        if (kind === "object") return this.#object(schema, place);
        if (kind === "array") return this.#array(schema, place);
        if (kind === "integer") return { text: "number" };
        const primitive = ["string", "number", "boolean", "null"].find((name) => name === kind);
        return primitive === undefined ? unknown : { text: primitive };
      }),
    );
  }

  #object(schema: Keywords, place: Place): Type {
    const { additionalProperties: others } = schema;
    const properties = keywordsOf(schema.properties);
    const required = listOf(schema.required).filter((name) => typeof name === "string");
    const members = [...new Set([...Object.keys(properties), ...required])].map((name) => {
      const property = Object.hasOwn(properties, name) ? properties[name] : true;
      const mark = required.includes(name) ? "" : "?";
      return `${this.#comment(property)}${keyOf(name)}${mark}: ${this.#type(property, place).text}`;
    });
    const rest = [...Object.values(keywordsOf(schema.patternProperties)), others].filter(
      (value) => value !== undefined && value !== false,
    );
    if (rest.length > 0) {
      // An index signature has to admit each named member too.
      const type = members.length > 0 ? unknown : union(rest.map((it) => this.#type(it, place)));
      members.push(`[key: string]: ${type.text}`);
    } else if (members.length === 0) {
      if (others === false || schema.properties !== undefined) return { text: "{}" };
      members.push("[key: string]: unknown");
    }
    const inline = `{ ${members.join("; ")} }`;
    const fits = !this.#hasComments || (inline.length <= longestInline && !inline.includes("\n"));
    return { text: fits ? inline : blockOf(members.map((member) => `${member};`)) };
  }

  #array(schema: Keywords, place: Place): Type {
    const isOlderTuple = Array.isArray(schema.items);
    const first = listOf(isOlderTuple ? schema.items : schema.prefixItems);
    const rest = isOlderTuple ? schema.additionalItems : schema.items;
    const repeated = `${operand(this.#type(rest, place))}[]`;
    if (first.length === 0) return { text: repeated };
    const { minItems = first.length } = schema;
    const items = first.map((item, index) => {
      const type = this.#type(item, place);
      return index < Number(minItems) ? type.text : `${operand(type)}?`;
    });
    const hasRest = rest !== undefined && rest !== false;
    return { text: `[${[...items, ...(hasRest ? [`...${repeated}`] : [])].join(", ")}]` };
  }

  #reference(reference: unknown, place: Place): Type {
    const target = targetOf(reference, place.root);
    if (!isKeywords(target) || isOwnMember(target, place.root))
      return target === false ? never : unknown;
    if (!this.#names.has(target)) {
      const name = this.#freeName(keysOfPointer(String(reference)).at(-1) ?? place.owner);
      this.#names.set(target, name);
      this.#aliases.set(name, "");
      const { text } = this.#type(target, { ...place, around: [] });
      this.#aliases.set(name, `${this.#comment(target)}type ${name} = ${text};`);
    }
    return { text: `${namespace}.${this.#names.get(target)}` };
  }

  #freeName(wanted: string): string {
    const base = capitalised(identifierOf(wanted));
    const isTaken = (name: string): boolean => name === "Date" || this.#aliases.has(name);
    let name = base;
    for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
    return name;
  }

  #comment(schema: unknown): string {
    return this.#hasComments ? commentOf(notesOf(schema)) : "";
  }
}
