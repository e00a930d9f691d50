// The lines typed in a terminal, kept between sessions. A history that cannot be
// read or written is no reason to refuse a session, so failures pass in silence.

import { appendFileSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeFileAtomically } from "../../project/files/write.js";

export const historySize = 1000;

/** Empty if the user wants none. */
const historyPath = (): string =>
  process.env.GOCCIA_REPL_HISTORY ?? join(homedir(), ".goccia_history");

/** Newest first, as `readline` takes it. */
export const readHistory = (): string[] => {
  try {
    const lines = readFileSync(historyPath(), "utf8").split("\n").filter(Boolean);
    const kept = lines.slice(-historySize);
    if (lines.length > 2 * historySize) writeFileAtomically(historyPath(), `${kept.join("\n")}\n`);
    return kept.reverse();
  } catch {
    return [];
  }
};

/** Appending lets two sessions share the file. Only its owner may read it: lines hold secrets. */
export const remember = (line: string): void => {
  try {
    if (line.trim() !== "") appendFileSync(historyPath(), `${line}\n`, { mode: 0o600 });
  } catch {
    // See above.
  }
};
