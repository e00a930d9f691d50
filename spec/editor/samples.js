// Sources with Goccia's own syntax, for the tools that must cope with all of it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateProgram } from "../../dist/toolchain/diff/generator/grammar/program.js";
import { root } from "../support/index.js";

export const seed = Number(process.env.FUZZ_SEED ?? 1);
export const runs = Number(process.env.FUZZ_RUNS ?? 40);

/** `[name, text]` for each source file below the folders. */
export const sourcesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.m?[jt]sx?$/.test(name))
      .map((name) => [join(folder, name), readFileSync(join(root, folder, name), "utf8")]),
  );

export const generatedSources = () =>
  Array.from({ length: runs }, (_, index) => seed + index)
    .flatMap((number) =>
      Object.entries(generateProgram(number).files).map(([name, text]) => [
        `${number}/${name}`,
        text,
      ]),
    )
    .filter(([, text]) => /\bmatch \(| is /.test(text));

/** Corners that neither the fixtures nor the generator reach. */
export const corners = [
  "const a = new (match (k) { 1: A; default: B; })(), b = new (match (k) { default: m; }).C();",
  "class C extends (match (k) { default: B; }) {}",
  "r = [(a is b) in c, (a is b) < c, a < b is c, (a is > 1) + 2, !(a is b), (a is b) is true, (a is b).c, (a ?? b) is c];",
  "r = [a is > (b || c), a is < b + 1, a is (b or c) and d, a is not (b and c), a is (not b) as const e, a is b and (c as e)];",
  "r = [a is [, , 1], a is [1, ,], a is [...], a is { ... }, a is M(), a is m.M(, _, ...const z), a is [], a is {}];",
  "r = [a is { [k]: 1, 'b c': 2, 3: -3, default: `t`, b, let c }, a is (if (b)) or (_ if (c, d))];",
  "r = match (a as T) { default: ({}) as U, 1: (b, c), 2: (x) => x satisfies V };",
  "r = match (a) {}; r = (a as T)! is B; r = a as T is B ? (c as D) : e; r = (a is const b) ? b! : c;",
  "for await (const a is (b or c) of d) if (a is const e) f(e); else g();\ntry {} catch (e is (A)) {}",
  "first()\nmatch (a) {\n  1: b\n  default: c\n}\na is b && c()\n",
  "r = `${match (a) { default: `${b is c}`; }}`; r = a.b?.c[0] is D; r = match (this.a.b) { E.f: 1; };",
].map((text, index) => [`corner-${index}.ts`, text]);
