// The kinds of value that flags take, each readable from a command line and from a config.

import { resolve } from "node:path";
import { allowedHostForm, hasPath } from "../../runtime/shim/fetch/allowed-hosts.js";
import { byteSizePattern, parseByteSize } from "./byte-size.js";

export type Schema = Readonly<Record<string, unknown>>;

/** The readers give undefined for a value that is not of the type. Paths start from `folder`. */
export interface ValueType<Value> {
  /** How help shows the value. Null for a switch. */
  readonly placeholder: string | null;
  /** Completes "must be ...". */
  readonly expected: string;
  readonly choices?: readonly string[];
  readonly schema: Schema;
  fromText(text: string, folder: string): Value | undefined;
  fromConfig(value: unknown, folder: string): Value | undefined;
}

const textual = <Value>(
  placeholder: string,
  expected: string,
  fromText: (text: string, folder: string) => Value | undefined,
  schema: Schema = { minLength: 1 },
): ValueType<Value> => ({
  placeholder,
  expected,
  schema: { type: "string", ...schema },
  fromText,
  fromConfig: (value, folder) => (typeof value === "string" ? fromText(value, folder) : undefined),
});

export const onOrOff: ValueType<boolean> = {
  placeholder: null,
  expected: "true or false",
  schema: { type: "boolean" },
  fromText: (text) => text === "true",
  fromConfig: (value) => (typeof value === "boolean" ? value : undefined),
};

export const text = (placeholder: string): ValueType<string> =>
  textual(placeholder, "a text that is not empty", (value) => value || undefined);

export const host: ValueType<string> = textual("host", allowedHostForm, (value) =>
  value === "" || hasPath(value) ? undefined : value,
);

export const path = (placeholder: string): ValueType<string> =>
  textual(placeholder, "a path", (value, folder) =>
    value === "" || value.includes("\0") ? undefined : resolve(folder, value) + folderMark(value),
  );

/** `out/` says that a folder is meant even if there is none yet, and `resolve` drops that. */
const folderMark = (value: string): string => (/[^:/\\][/\\]$/.test(value) ? "/" : "");

export const choice = <const Choice extends string>(
  ...choices: readonly Choice[]
): ValueType<Choice> => ({
  ...textual(
    "choice",
    `one of ${choices.map((name) => `'${name}'`).join(", ")}`,
    (value) => choices.find((name) => name === value),
    { enum: choices },
  ),
  choices,
});

export const integer = (
  placeholder: string,
  minimum: number,
  maximum = Number.MAX_SAFE_INTEGER,
): ValueType<number> => {
  const fromConfig = (value: unknown): number | undefined =>
    typeof value === "number" && Number.isInteger(value) && value >= minimum && value <= maximum
      ? value
      : undefined;
  return {
    placeholder,
    expected:
      maximum === Number.MAX_SAFE_INTEGER
        ? `a whole number, ${minimum} or more`
        : `a whole number from ${minimum} to ${maximum}`,
    schema: { type: "integer", minimum, maximum },
    fromText: (value) => (/^\d[\d_]*(e\d+)?$/.test(value) ? fromConfig(digits(value)) : undefined),
    fromConfig,
  };
};

const digits = (value: string): number => Number(value.replaceAll("_", ""));

const count = integer("bytes", 0);

export const size: ValueType<number> = {
  placeholder: "bytes",
  expected: "a number of bytes, or a size such as 64MB",
  schema: { anyOf: [count.schema, { type: "string", pattern: byteSizePattern.source }] },
  fromText: (value, folder) => count.fromConfig(parseByteSize(value), folder),
  fromConfig: (value, folder) =>
    count.fromConfig(typeof value === "string" ? parseByteSize(value) : value, folder),
};

export interface Pair {
  readonly name: string;
  readonly value: string;
  /** Where a path in `value` starts from. */
  readonly folder: string;
}

export interface Copy {
  readonly from: string;
  readonly to: string | undefined;
}

export const copy: ValueType<Copy> = textual(
  "path[=/target]",
  "a path, or one with =/target after it",
  (written, folder) => {
    const [, from, to] = /^([^\0]+?)(?:=(\/.*))?$/s.exec(written) ?? [];
    return from === undefined ? undefined : { from: resolve(folder, from), to };
  },
);

export const pair = (placeholder: string): ValueType<Pair> =>
  textual(
    placeholder,
    `of the form ${placeholder}`,
    (written, folder) => {
      const [, name, value] = /^([^=]+)=(.+)$/s.exec(written) ?? [];
      return name === undefined ? undefined : { name, value, folder };
    },
    { pattern: "^[^=]+=." },
  );
