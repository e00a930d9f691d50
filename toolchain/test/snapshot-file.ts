// Vitest's `.snap` files. One is read as text, and never run.

import { FileError } from "../../project/files/file-error.js";

const header = "// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html";

const template = String.raw`\x60((?:[^\x60\\]|\\[^])*)\x60`;
const entry = new RegExp(String.raw`exports\[${template}\] = ${template};?`, "g");

const unescaped = (text: string): string => text.replace(/\\([`\\$])/g, "$1");

export const asTemplate = (text: string): string => `\`${text.replace(/[`\\]|\$\{/g, "\\$&")}\``;

/** Vitest's order: numbers by their value, and punctuation before digits before letters. */
const inNaturalOrder = (left: string, right: string): number => {
  const ranked = (key: string): string =>
    key
      .replace(/[1-9]\d*/g, (digits) => `1${digits.padStart(20, "0")}`)
      .replace(/[-\dA-Za-z]/g, (character) => `\x7f${character}`)
      .replace(/[\x80-\uffff]/g, (character) => `\x80${character}`);
  return ranked(left) < ranked(right) ? -1 : 1;
};

export const parseSnapshots = (written: string, path: string): Map<string, string> => {
  const text = written.replace(/\r\n?/g, "\n");
  if (
    text
      .replace(entry, "")
      .replace(/^\uFEFF?\/\/.*/gm, "")
      .trim() !== ""
  )
    throw new FileError(
      "unreadable",
      path,
      "it holds something that is no snapshot",
      "Mend it, or delete it and run with --update",
    );
  return new Map(
    [...text.matchAll(entry)].map(([, key, value]) => [unescaped(key), unescaped(value)]),
  );
};

export const printSnapshots = (snapshots: ReadonlyMap<string, string>): string => {
  const entries = [...snapshots.keys()].toSorted(inNaturalOrder).map((key) => {
    const value = snapshots.get(key)!.replace(/^\n|\n$/g, "");
    return `exports[${asTemplate(key)}] = ${asTemplate(value.includes("\n") ? `\n${value}\n` : value)};`;
  });
  return `${[header, ...entries].join("\n\n")}\n`;
};
