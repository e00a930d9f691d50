// Names a split bundle's files. A name holds a hash of all that the file can load, which is known
// only once every file is written. Until then a stand-in of the same width keeps the maps true.

import { evaluationOrder } from "../../modules/order.js";

const hashWidth = 8;
const standIns = /!~[\da-z]{5}~(?=\.mjs)/gu;

/** `hash` gives at least eight characters that may stand in a file's name. */
export type Hash = (text: string) => string;

export const provisionalName = (stem: string, index: number): string =>
  `${stem}-!~${index.toString(36).padStart(5, "0")}~.mjs`;

/** Chunks lie in the output folder, and entries may lie below it. */
export const specifierFrom = (importerName: string, chunkName: string): string =>
  ("../".repeat(importerName.split("/").length - 1) || "./") + chunkName;

/** Takes each file's code by its name, and gives the function that puts the hashes into a text. */
export const hashNames = (
  codes: ReadonlyMap<string, string>,
  hash: Hash,
): ((text: string) => string) => {
  const names = new Map(
    [...codes.keys()].flatMap((name) =>
      (name.match(standIns) ?? []).map((standIn) => [standIn, name]),
    ),
  );
  /** A program's own string may look like a stand-in, but not like all of its name. */
  const replace = (text: string, replacement: (name: string) => string): string =>
    text.replace(standIns, (standIn: string, offset: number) => {
      const name = names.get(standIn);
      const isName = name !== undefined && text.startsWith(name, offset - name.indexOf(standIn));
      return isName ? replacement(name) : standIn;
    });

  const loads = new Map<string, string[]>();
  const ownHashes = new Map<string, string>();
  for (const [name, code] of codes) {
    const loaded: string[] = [];
    // A stand-in's number depends on the other files.
    ownHashes.set(name, hash(replace(code, (other) => (loaded.push(other), ""))));
    loads.set(name, loaded);
  }

  const hashes = new Map<string, string>();
  const taken = new Set<string>();
  const unique = (content: string): string => {
    const result = hash(content).slice(0, hashWidth);
    // Two modules of the same text are still two modules.
    return taken.has(result) ? unique(`${content} `) : (taken.add(result), result);
  };
  for (const name of names.values()) {
    const reached = evaluationOrder([name], (other) => loads.get(other) ?? []);
    hashes.set(name, unique(reached.map((other) => ownHashes.get(other)).join()));
  }
  return (text) => replace(text, (name) => hashes.get(name) as string);
};
