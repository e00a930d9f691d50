// TypeScript builds the compiler (stage 0), that builds it again (stage 1), and so does the
// result (stage 2). If the compiler compiles itself rightly, the last two are the same.
// A `--library` build of it, which Babel prints, must give those bytes as well.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import typescript from "typescript";
import { selfCompile, translateCompiler, writeFiles } from "./build/self-compile.js";

const compilerOptions = { target: "ES2023", module: "ESNext", verbatimModuleSyntax: true };

const withTypeScript = (source, fileName) =>
  typescript.transpileModule(source, { fileName, compilerOptions }).outputText;

const folder = mkdtempSync(join(tmpdir(), "goccia-bootstrap-"));
try {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");

  const stages = [translateCompiler(withTypeScript)];
  console.log(`Stage 0: TypeScript ${typescript.version} compiled ${stages[0].size} files`);
  for (const number of [1, 2]) {
    const previous = join(folder, `stage${number - 1}`);
    writeFiles(previous, stages[number - 1]);
    stages.push(await selfCompile(previous));
    console.log(`Stage ${number}: stage ${number - 1} compiled ${stages[number].size} files`);
  }

  const library = join(folder, "library");
  execFileSync(process.execPath, [
    "dist/cli/goccia.js",
    "build",
    "compiler",
    "--library",
    "-o",
    join(library, "compiler"),
  ]);
  const rivals = {
    "Stage 2": stages[2],
    "What the library build compiles": await selfCompile(library, "mjs"),
  };

  for (const [name, files] of Object.entries(rivals)) {
    const differing = [...files.keys()].filter((path) => stages[1].get(path) !== files.get(path));
    if (differing.length === 0) {
      console.log(`${name} is stage 1, byte for byte`);
    } else {
      console.error(`${name} differs from stage 1 in:\n  ${differing.join("\n  ")}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
