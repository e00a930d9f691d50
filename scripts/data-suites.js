// Runs a public suite of a data format through `goccia run`, and on the bare library beside it.
//   node scripts/data-suites.js toml|yaml|json5 FOLDER [more flags for goccia run]
// FOLDER is a checkout of toml-lang/toml-test, of the `data` branch of yaml/yaml-test-suite,
// or of json5/json5-tests.

import { isUtf8 } from "node:buffer";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import JSON5 from "json5";
import * as TOML from "smol-toml";
import * as YAML from "yaml";

const [format, folder, ...flags] = process.argv.slice(2);
const read = (name) => readFileSync(join(folder, name), "utf8");

/** Runs on both sides. Null stands for a refusal. */
const attempt = (parse, text) => {
  const show = (_, value) =>
    typeof value === "bigint" || typeof value === "number" ? `number ${value}` : value;
  try {
    return JSON.stringify(parse(text), show);
  } catch {
    return null;
  }
};

const instantOf = (text) => {
  const dated = /^\d\d:/.test(text) ? `2000-01-01T${text}` : text.toUpperCase().replace(" ", "T");
  return Date.parse(/T[\d:.]+$/.test(dated) ? `${dated}Z` : dated);
};

/** toml-test writes each value as `{ type, value }`. */
const matchesToml = (actual, expected) => {
  const { type, value } = expected;
  if (typeof type !== "string") {
    const names = Object.keys(expected);
    const isAlike = typeof actual === "object" && Object.keys(actual).length === names.length;
    return isAlike && names.every((name) => matchesToml(actual[name], expected[name]));
  }
  if (type === "integer") return actual === `number ${value}`;
  if (type === "float") return actual === `number ${Number(value.replace("inf", "Infinity"))}`;
  if (type === "bool") return actual === (value === "true");
  return type === "string" ? actual === value : instantOf(actual) === instantOf(value);
};

const equals = (expected) => (actual) => isDeepStrictEqual(actual, JSON.parse(attempt(expected)));

/** yaml-test-suite writes one JSON value after another, each starting a line. */
const readJsonStream = (text) => JSON.parse(`[${text.trim().replace(/\n(?=[^\s\]}])/g, ",")}]`);

/** A case's `accepts` judges the parsed value; it is null where the text must be refused. */
const suites = {
  toml: {
    parser: "TOML.parse",
    bare: (text) => TOML.parse(text, { integersAsBigInt: "asNeeded" }),
    cases: () =>
      read("tests/files-toml-1.1.0")
        .split("\n")
        .filter((name) => name.endsWith(".toml"))
        .map((name) => ({
          name: `tests/${name}`,
          accepts: name.startsWith("valid")
            ? (actual) => matchesToml(actual, JSON.parse(read(`tests/${name.slice(0, -4)}json`)))
            : null,
        })),
  },
  yaml: {
    parser: "YAML.parseDocuments",
    bare: (text) => {
      const documents = YAML.parseAllDocuments(text, { logLevel: "silent" });
      const [error] = documents.errors ?? documents.flatMap(({ errors }) => errors);
      if (error) throw error;
      return documents.map((document) => document.toJS());
    },
    cases: () =>
      readdirSync(folder, { recursive: true })
        .filter((name) => /^[A-Z\d]{4}[\\/].*in\.yaml$/.test(name))
        .map((name) => {
          const beside = (other) => join(dirname(name), other);
          if (existsSync(join(folder, beside("error")))) return { name, accepts: null };
          if (!existsSync(join(folder, beside("in.json")))) return { name, accepts: () => true };
          return { name, accepts: equals(() => readJsonStream(read(beside("in.json")))) };
        }),
  },
  json5: {
    parser: "JSON5.parse",
    bare: JSON5.parse,
    cases: () =>
      readdirSync(folder, { recursive: true })
        .filter((name) => /\.(?:json5?|js|txt)$/.test(name))
        .map((name) => ({
          name,
          accepts: /\.json5?$/.test(name)
            ? equals(() => runInNewContext(`(${read(name)}\n)`))
            : null,
        })),
  },
};

const throughGoccia = (parser, texts) => {
  const scratch = mkdtempSync(join(tmpdir(), "goccia-"));
  const command = fileURLToPath(new URL("../dist/cli/goccia.js", import.meta.url));
  const program = `import { texts } from "./cases.json";
    const attempt = ${attempt};
    console.log(JSON.stringify(texts.map((text) => attempt(${parser}, text))));`;
  try {
    writeFileSync(join(scratch, "cases.json"), JSON.stringify({ texts }));
    writeFileSync(join(scratch, "main.js"), program);
    return JSON.parse(
      execFileSync(process.execPath, [command, "run", "main.js", ...flags], { cwd: scratch }),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
};

if (!Object.hasOwn(suites, format) || !existsSync(folder ?? "")) {
  console.error("Usage: node scripts/data-suites.js toml|yaml|json5 FOLDER");
  process.exit(2);
}

const { parser, bare, cases: listCases } = suites[format];
// `parse` takes a string, which a file that is not UTF-8 never becomes.
const cases = listCases().filter(({ name }) => isUtf8(readFileSync(join(folder, name))));
const texts = cases.map(({ name }) => read(name));
const failuresIn = (results) =>
  cases
    .filter(({ accepts }, index) =>
      results[index] === null ? accepts !== null : !accepts?.(JSON.parse(results[index])),
    )
    .map(({ name }) => name);

const ours = failuresIn(throughGoccia(parser, texts));
const theirs = failuresIn(texts.map((text) => attempt(bare, text)));
for (const [side, failures] of Object.entries({ goccia: ours, library: theirs })) {
  console.log(`${side}: ${cases.length - failures.length} of ${cases.length}`, failures);
}
process.exitCode = ours.length > theirs.length ? 1 : 0;
