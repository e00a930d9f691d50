// What a run did to its seeded files. The JSON has the original engine's keys.

import { isUtf8 } from "node:buffer";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { DiffFormat } from "../../runtime/seeded/contract.js";
import type { Changes } from "../../sandbox/host/services/system/changes.js";
import type { Files } from "./seeds.js";

interface Change {
  readonly kind: "create" | "mkdir" | "replace" | "modify" | "delete";
  readonly path: string;
  /** Absent where there is no file. */
  readonly before?: Uint8Array;
  readonly after?: Uint8Array;
}

/** Finding the shortest diff takes quadratic time. Beyond this many edits, a file is shown as replaced. */
const mostEdits = 2000;

const changeAt = (path: string, seeds: Files, changes: Changes): Change[] => {
  const now = (key: string): Uint8Array | undefined =>
    Object.hasOwn(changes, key) ? (changes[key] ?? undefined) : seeds.get(key);
  const [before, after] = [seeds.get(path), now(path)];
  const was = before ? "file" : seeds.has(`${path}/`) && "folder";
  const is = after ? "file" : now(`${path}/`) !== undefined && "folder";
  const change = (kind: Change["kind"]): Change[] => [{ kind, path, before, after }];
  if (was === is) return before && Buffer.compare(before, after!) !== 0 ? change("modify") : [];
  if (!was) return change(is === "file" ? "create" : "mkdir");
  return change(is ? "replace" : "delete");
};

const patchOf = ({ path, before, after }: Change): string => {
  if (before === undefined && after === undefined) return "";
  // A name with a line break would pass for lines of the diff.
  const name = /[\p{Cc}"]/u.test(path) ? JSON.stringify(path) : path;
  const [from, to] = [before, after].map((bytes) => (bytes ? name : "/dev/null"));
  const sides = [before, after].map((bytes) => Buffer.from(bytes ?? []));
  if (sides.some((bytes) => !isUtf8(bytes) || bytes.includes(0)))
    return `Binary files ${from} and ${to} differ\n`;
  const [old, text] = sides.map(String);
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY, maxEditLength: mostEdits };
  const isOneSided = old === "" || text === "";
  return (
    createTwoFilesPatch(from, to, old, text, undefined, undefined, {
      ...options,
      ...(isOneSided && { maxEditLength: Infinity }),
    }) ?? patchOf({ kind: "delete", path, before }) + patchOf({ kind: "create", path, after })
  );
};

export const diffOf = (seeds: Files, changes: Changes, format: DiffFormat): string => {
  const paths = new Set(Object.keys(changes).map((path) => path.replace(/\/$/, "")));
  const all = [...paths].toSorted().flatMap((path) => changeAt(path, seeds, changes));
  if (format === "unified") return all.map(patchOf).join("");
  const listed = all.map(({ kind, path, before, after }) => ({
    kind,
    path,
    oldBytes: before?.length ?? 0,
    newBytes: after?.length ?? 0,
  }));
  return `${JSON.stringify({ changes: listed }, null, 2)}\n`;
};
