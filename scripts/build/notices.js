// The licence of each package whose code is in dist/.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";

const packageFolders = new Set();

const packageFolderOf = (path) =>
  /^(?:[\w-]{2,}:)?((?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(
    path.replaceAll("\\", "/"),
  )?.[1];

/** For a file that is copied into dist/ as it is. */
export const noteShipped = (path) => packageFolders.add(packageFolderOf(path));

/** Packages that are published as bundles, with what they hold. No input's path shows these. */
const inlinedIn = { "just-bash": ["file-type", "papaparse", "re2js"] };

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

const withDependencies = (name, from) => {
  const folder = [`${from}/node_modules/${name}`, `node_modules/${name}`].find(existsSync);
  const names = Object.keys(manifestOf(folder).dependencies ?? {});
  return [folder, ...names.flatMap((dependency) => withDependencies(dependency, folder))];
};

const withInlined = (folder) => [
  folder,
  ...(inlinedIn[manifestOf(folder).name] ?? []).flatMap((name) => withDependencies(name, folder)),
];

/** By the name of each output. */
const foldersByOutput = new Map();

/** esbuild's `build`, noting each package of which some code reaches an output. */
export const build = async (options) => {
  const result = await esbuild.build({ ...options, metafile: true });
  for (const [output, { inputs }] of Object.entries(result.metafile.outputs)) {
    const paths = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
    const folders = new Set(paths.map(packageFolderOf).filter(Boolean));
    foldersByOutput.set(output, folders);
    for (const folder of folders) packageFolders.add(folder);
  }
  return result;
};

const noticeFunctions = () => import(pathToFileURL("dist/project/modules/packages/notice.js"));

const noticesOf = async (folders) => {
  const { noticeOf } = await noticeFunctions();
  const all = new Set([...folders].flatMap(withInlined));
  return [...all].map((folder) => noticeOf(folder, manifestOf(folder)));
};

export const writeNotices = async (folder = "dist") => {
  const { joinNotices } = await noticeFunctions();
  const heading = "Goccia's files hold code of these packages, each under its own licence.";
  writeFileSync(
    join(folder, "THIRD-PARTY-NOTICES.txt"),
    joinNotices(heading, await noticesOf(packageFolders)),
  );
};

/** For users' bundles, which hold parts of the shim. */
export const writeShimNotices = async () => {
  const byPart = {};
  for (const [output, folders] of foldersByOutput) {
    const [, part] = /^dist\/realm\/(.*)\.js$/.exec(output) ?? [];
    if (part !== undefined && folders.size > 0) byPart[part] = await noticesOf(folders);
  }
  writeFileSync("dist/realm/notices.json", JSON.stringify(byPart));
};
