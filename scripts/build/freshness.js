// Whether dist/ is a full build of the sources as they are.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { layers } from "./sources.js";

const stampPath = "dist/.digest";

export const commit = () => {
  try {
    const options = { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] };
    return execFileSync("git", ["rev-parse", "--short", "HEAD"], options).trim();
  } catch {
    return "unknown";
  }
};

const filesAt = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path)
        .toSorted()
        .flatMap((name) => filesAt(join(path, name)))
    : [path];

export const sourceDigest = () => {
  // Code caches are made for one V8, and a build knows its commit.
  const hash = createHash("sha256").update(process.versions.v8).update(commit());
  const inputs = [
    ...layers,
    "playground",
    "docs",
    "types",
    "scripts",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
  ];
  for (const path of inputs.filter((input) => existsSync(input)).flatMap(filesAt)) {
    hash.update(`\0${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
};

export const markFresh = (digest) => writeFileSync(stampPath, digest);

export const isFresh = () =>
  existsSync(stampPath) && readFileSync(stampPath, "utf8") === sourceDigest();
