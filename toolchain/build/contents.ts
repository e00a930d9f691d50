// Whose code a bundle holds: for its licences, and for `--analyze`.

import { dirname } from "node:path";
import type { BundleFile } from "../../compiler/emit/bundle/bundle.js";
import { glueOwner, helpersOwner, shimPartOf } from "../../compiler/emit/bundle/owners.js";
import { displayPath } from "../../project/files/paths.js";
import { distributionFolder } from "../../project/installation/paths.js";
import type { FileHost } from "../../project/modules/file-host.js";
import { joinNotices, noticeOf } from "../../project/modules/packages/notice.js";
import { readRuntime } from "./bundle-options.js";
import type { Share } from "./product.js";

const isOurs = (owner: string): boolean => owner === helpersOwner || shimPartOf(owner) !== null;

const heading = "This build holds code of these packages, each under its own licence.";

/** Goccia's, and those of the libraries in these parts of its shim. */
const ownNotices = (parts: readonly string[]): string[] => {
  const ofParts: Record<string, string[] | undefined> = JSON.parse(
    readRuntime("realm/notices.json"),
  );
  const own = noticeOf(dirname(distributionFolder), JSON.parse(readRuntime("../package.json")));
  return [own, ...parts.flatMap((part) => ofParts[part] ?? [])];
};

export const shimNotices = (parts: readonly string[]): string =>
  joinNotices(heading, ownNotices(parts));

/** Null if all of the code is the program's own. */
export const noticesOf = (files: readonly BundleFile[], host: FileHost): string | null => {
  const owners = files
    .flatMap((file) => [...file.textsByOwner().keys()])
    .filter((owner) => owner !== glueOwner);
  const packages = new Map(
    owners
      .flatMap((id) => (isOurs(id) ? [] : (host.packageOf(id) ?? [])))
      .map((found) => [found.root, found]),
  );
  const notices = [...packages.values()].map(({ root, name, version, manifest }) =>
    noticeOf(root, { ...manifest, name, version: version ?? "" }),
  );
  if (owners.some(isOurs))
    notices.push(...ownNotices(owners.flatMap((owner) => shimPartOf(owner) ?? [])));
  return notices.length === 0 ? null : joinNotices(heading, notices);
};

export const sharesOf = (file: BundleFile, host: FileHost): Share[] =>
  [...file.textsByOwner()].map(([owner, text]) => {
    const bytes = Buffer.byteLength(text);
    if (owner === glueOwner) return { group: "(imports and exports)", name: "", bytes };
    if (isOurs(owner))
      return { group: "(Goccia's runtime)", name: shimPartOf(owner) ?? "helpers", bytes };
    return { group: host.packageOf(owner)?.name ?? "(your code)", name: displayPath(owner), bytes };
  });
