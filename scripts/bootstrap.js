// TypeScript builds the compiler (stage 0), that builds it again (stage 1), and so does the
// result (stage 2). If the compiler compiles itself rightly, the last two are the same.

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

  const differing = [...stages[1].keys()].filter(
    (path) => stages[1].get(path) !== stages[2].get(path),
  );
  if (differing.length === 0) {
    console.log("Stages 1 and 2 are identical, byte for byte");
  } else {
    console.error(`Stages 1 and 2 differ in:\n  ${differing.join("\n  ")}`);
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
