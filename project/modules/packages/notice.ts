// What a package's licence asks to have passed on with its code.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Manifest } from "./manifests.js";

const noticeFile = /^(?:licen[cs]e|copying|(?:third-?party-?)?notice)/i;

export const noticeOf = (folder: string, { name, version, license, author }: Manifest): string => {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && noticeFile.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  const credit = author ? ` Its author is ${Object(author).name ?? author}.` : "";
  const named = typeof license === "string" ? `names ${license}` : "names no licence";
  return `${name} ${version}\n\n${texts.join("\n\n") || `The package has no licence file, and ${named}.${credit}`}\n`;
};

export const joinNotices = (heading: string, notices: Iterable<string>): string =>
  [`${heading}\n`, ...[...new Set(notices)].sort()].join(`\n${"-".repeat(80)}\n`);
