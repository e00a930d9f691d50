// The programs of spec/fixtures/language say what they print in `//>` comments, and the flags
// that they need in a `// flags:` comment.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/index.js";

const folder = join(root, "spec", "fixtures", "language");

const optionsOf = (text) => {
  const flags = /^\/\/ flags: (.*)$/m.exec(text)?.[1].split(" ") ?? [];
  const compat = flags.flatMap((flag) => /^--compat-(.*)/.exec(flag)?.[1] ?? []);
  return {
    compat: compat.includes("all") ? "all" : compat,
    strictTypes: flags.includes("--strict-types"),
    sourceType: flags.includes("--source-type=script") ? "script" : "module",
    language: flags.includes("--typescript-enums") ? { typescriptEnums: true } : {},
  };
};

export const programs = readdirSync(folder, { recursive: true })
  .filter((name) => /\.[jt]sx?$/.test(name))
  .toSorted()
  .map((path) => {
    const text = readFileSync(join(folder, path), "utf8");
    const expected = [...text.matchAll(/\/\/> (.*)$/gm)].map(([, line]) => line);
    return { name: path.replaceAll("\\", "/"), text, expected, options: optionsOf(text) };
  });
