// The licence of each package whose code is in dist/.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";

const packageFolders = new Set();

/** For a file that is copied into dist/ as it is. */
export const noteShipped = (path) => {
  const [, folder] =
    /^(?:[\w-]{2,}:)?((?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(
      path.replaceAll("\\", "/"),
    ) ?? [];
  if (folder !== undefined) packageFolders.add(folder);
};

/** esbuild's `build`, noting each package of which some code reaches an output. */
export const build = async (options) => {
  const result = await esbuild.build({ ...options, metafile: true });
  for (const { inputs } of Object.values(result.metafile.outputs)) {
    for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
      if (bytesInOutput > 0) noteShipped(path);
    }
  }
  return result;
};

const noticeOf = (folder) => {
  const read = (name) => readFileSync(join(folder, name), "utf8").trim();
  const { name, version, license, author } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) =>
        entry.isFile() && /^(?:licen[cs]e|copying|(?:third-?party-?)?notice)/i.test(entry.name),
    )
    .map((entry) => read(entry.name));
  if (texts.length === 0 && typeof license !== "string") {
    throw new Error(`${name} is packed into dist/, but states no licence`);
  }
  const credit = author === undefined ? "" : ` Its author is ${author.name ?? author}.`;
  const text =
    texts.join("\n\n") || `The package has no licence file, and names ${license}.${credit}`;
  return `${name} ${version}\n\n${text}\n`;
};

export const writeNotices = (folder = "dist") => {
  const notices = [...new Set([...packageFolders].map(noticeOf))].toSorted();
  const heading = "Goccia's files hold code of these packages, each under its own licence.\n";
  writeFileSync(
    join(folder, "THIRD-PARTY-NOTICES.txt"),
    [heading, ...notices].join(`\n${"-".repeat(80)}\n`),
  );
};
