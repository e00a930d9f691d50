// Packs integrations/vscode into a .vsix file: `npm run pack-extension -- [path]`.

import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, writeNotices } from "./build/notices.js";

const source = "integrations/vscode";
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { version } = readJson("package.json");
const target = resolve(process.argv[2] ?? `goccia-${version}.vsix`);

const folder = mkdtempSync(join(tmpdir(), "goccia-extension-"));
try {
  await build({
    entryPoints: [join(source, "extension.ts")],
    outfile: join(folder, "extension.cjs"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node18",
    external: ["vscode"],
    logLevel: "error",
  });
  await writeNotices(folder);
  for (const name of ["language-configuration.json", "syntaxes"])
    cpSync(join(source, name), join(folder, name), { recursive: true });
  cpSync("LICENSE", join(folder, "LICENSE"));
  const manifest = { ...readJson(join(source, "manifest.json")), version };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  // The packer is large, and nothing else needs it. Its next major release needs Node 22.
  execSync(
    "npx --yes @vscode/vsce@3 package --no-dependencies --allow-missing-repository -o packed.vsix",
    {
      cwd: folder,
      stdio: ["ignore", "ignore", "inherit"],
    },
  );
  cpSync(join(folder, "packed.vsix"), target);
  console.log(`Wrote ${target}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
