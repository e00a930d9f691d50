// The tree of folders: finding a path in it, changing it, and telling the host what changed.

import { plainJson } from "../../../realm/packing.js";
import { environment } from "../../environment.js";
import { encodeUtf8 } from "../../support/utf8.js";
import { realmBase64 } from "../../wire/realm-base64.js";
import { currentProcess } from "../built-in.js";
import type { ChangeReport } from "../contract.js";
import { fileError, type Call } from "./errors.js";
import { File, Folder } from "./nodes.js";
import { spend } from "./quota.js";

const longestName = 255;
const longestPath = 4095;

const root = new Folder("", 0);
/** Paths at which the host knows of something that is no longer there. */
const vacated = new Set<string>();

/** Where a path leads, whether or not something is there. */
export interface Place {
  /** Absolute, without `.` and `..`. */
  readonly path: string;
  /** Null for the root. */
  readonly parent: Folder | null;
  readonly name: string;
  readonly node: File | Folder | null;
  /** The path ends in a slash. */
  readonly wantsFolder: boolean;
}

const requireShort = (text: string, most: number, call: Call): void => {
  if (text.length * 3 > most && encodeUtf8(text).length > most)
    throw fileError("ENAMETOOLONG", call);
};

/** `onMissing` may supply a folder on the way. */
export const locate = (given: string, call: Call, onMissing?: (place: Place) => Folder): Place => {
  if (given === "") throw fileError("ENOENT", call);
  const path = given.startsWith("/") ? given : `${currentProcess().cwd()}/${given}`;
  requireShort(path, longestPath, call);
  const wantsFolder = given.endsWith("/");
  const way: Place[] = [{ path: "/", parent: null, name: "", node: root, wantsFolder }];
  for (const name of path.split("/").filter((part) => part !== "")) {
    const last = way.pop()!;
    const parent = last.node ?? onMissing?.(last);
    if (parent === undefined) throw fileError("ENOENT", call);
    if (parent instanceof File) throw fileError("ENOTDIR", call);
    if (name !== ".." || way.length === 0) way.push({ ...last, node: parent });
    if (name === "." || name === "..") continue;
    requireShort(name, longestName, call);
    const above = last.parent === null ? "" : last.path;
    way.push({ path: `${above}/${name}`, parent, name, node: parent.get(name, call), wantsFolder });
  }
  return way.at(-1)!;
};

export const existing = ({ node, wantsFolder }: Place, call: Call): File | Folder => {
  if (node === null) throw fileError("ENOENT", call);
  if (wantsFolder && node instanceof File) throw fileError("ENOTDIR", call);
  return node;
};

export const folderAt = (path: string, call: Call): Folder => {
  const node = existing(locate(path, call), call);
  if (node instanceof File) throw fileError("ENOTDIR", call);
  return node;
};

/** The place must be empty. */
export const create = <Kind extends File | Folder>(
  { parent, name }: Place,
  node: Kind,
  call: Call,
): Kind => {
  spend(0, 1, call);
  parent!.set(name, node);
  return node;
};

/** Level by level, each with its path from `top`, which itself comes first as "". */
export const allWithin = (
  top: File | Folder,
  childrenOf: (folder: Folder) => Iterable<[string, File | Folder | null]>,
): [string, File | Folder][] => {
  const found: [string, File | Folder][] = [["", top]];
  // The list grows while it is read.
  for (const [path, node] of found) {
    if (node instanceof File) continue;
    for (const [name, child] of childrenOf(node))
      if (child !== null) found.push([`${path}/${name}`, child]);
  }
  return found;
};

const vacate = (node: File | Folder): void => {
  if (node.knownAs !== null) vacated.add(node instanceof File ? node.knownAs : `${node.knownAs}/`);
  node.knownAs = null;
};

/** With all that is in it. */
export const remove = ({ parent, name, node }: Place, call: Call): void => {
  if (parent === null) throw fileError("EBUSY", call);
  for (const [, inner] of allWithin(node!, (folder) => folder.list(call))) {
    vacate(inner);
    inner.release(call);
  }
  parent.set(name, null);
};

/** The host will need the bytes of each file under its new path, so they count for the quota. */
export const move = (from: Place, to: Place, call: Call): void => {
  const moved = allWithin(from.node!, (folder) => folder.list(call));
  for (const [path] of moved) requireShort(to.path + path, longestPath, call);
  const hosts = moved.flatMap(([, node]) =>
    node instanceof File && node.origin !== null ? [node] : [],
  );
  const bytes = hosts.reduce((sum, { size }) => sum + size, 0);
  // Asked for all first, so that a refusal leaves none of them counted.
  spend(bytes, hosts.length, call);
  spend(-bytes, -hosts.length, call);
  for (const file of hosts) file.hold(file.size, call);
  if (to.node !== null) remove(to, call);
  for (const [, node] of moved) vacate(node);
  from.parent!.set(from.name, null);
  to.parent!.set(to.name, from.node);
};

/** Since the last report, so that each run of a session has its own. */
const takeChanges = (): ChangeReport => {
  const changes: ChangeReport = Object.create(null);
  for (const path of vacated) changes[path] = null;
  vacated.clear();
  for (const [path, node] of allWithin(root, (folder) => folder.children)) {
    if (node instanceof File && (node.knownAs === null || node.isChanged)) {
      changes[path] = realmBase64.encode(node.readFrom(0, { syscall: "read" }));
      node.isChanged = false;
    } else if (node.knownAs === null) changes[`${path}/`] = "";
    node.knownAs = path;
  }
  return changes;
};

environment.lifecycle!.reports.files = () => plainJson(takeChanges());
