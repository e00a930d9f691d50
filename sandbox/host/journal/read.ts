// From a stored state back to a journal. Nothing in it is believed before its seal is checked.

import { maxJournalSize } from "../../limits.js";
import { journalVersion, type Entry, type Header } from "./entries.js";
import { isWholeLine, Sealer, type Secret } from "./seal.js";
import { isSoundEntry, isSoundHeader } from "./shapes.js";

export class ReplayError extends Error {
  override readonly name = "ReplayError";
}

export interface StoredJournal {
  readonly header: Header;
  readonly entries: Entry[];
  /** The header's and then each entry's, as far as they have been written. */
  readonly lines: string[];
  /** Ready for the line after those. */
  readonly sealer: Sealer;
}

/** Escapes make a journal's text longer than what it holds, by six times at the most. */
const longestState = maxJournalSize * 8;

const parse = (line: string): unknown => {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
};

const headerIn = (line: string | undefined): Header & { readonly isSigned: boolean } => {
  const header = parse(line ?? "") as (Header & { readonly isSigned: boolean }) | null;
  if (header?.kind !== "goccia-journal") {
    throw new ReplayError("This is no journal of goccia's, or its first line is damaged");
  }
  if (header.version > journalVersion) {
    throw new ReplayError(
      `The journal has format ${Number(header.version)}, which needs a newer goccia`,
    );
  }
  return header;
};

/**
 * A line that was cut short is passed over: the next seal shows whether anything is missing.
 * `trustsSigned` reads a signed journal without its secret, for a replay that reaches no host.
 */
export const readJournal = (
  state: string,
  { secret, trustsSigned = false }: { secret?: Secret; trustsSigned?: boolean },
): StoredJournal => {
  if (state.length > longestState) throw new ReplayError("This is too long to be a journal");
  const numbered = state
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => isWholeLine(line) || parse(line) !== null);
  const header = headerIn(numbered.at(0)?.line);
  const isChecked = !(trustsSigned && header.isSigned);
  if (isChecked && header.isSigned !== (secret !== undefined)) {
    throw new ReplayError(
      header.isSigned
        ? "The state was signed with a secret, and this sandbox has none"
        : "The state is not signed, and this sandbox has a secret",
    );
  }

  const sealer = new Sealer(secret);
  const [, ...entries] = numbered.map(({ line, number }, index) => {
    if (isChecked && !sealer.accepts(line)) {
      const cause = index === 0 && header.isSigned ? ", or was signed with another secret" : "";
      throw new ReplayError(`Line ${number} of the journal was changed or is out of place${cause}`);
    }
    const data = index === 0 ? header : parse(line);
    if (index === 0 ? isSoundHeader(data) : isSoundEntry(data)) return data as Entry;
    throw new ReplayError(`Line ${number} of the journal is not one that goccia writes`);
  });
  if (entries.some(({ kind }) => kind === "overflow")) {
    throw new ReplayError("The journal outgrew its limit, and its run went on without it");
  }
  return { header, entries, lines: numbered.map(({ line }) => line), sealer };
};
