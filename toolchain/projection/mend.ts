// A half-typed file has no tree. This finds small edits after which it has one, so that the rest of
// it keeps its types. Each edit is the one that lets the parser get furthest.

import type { Span } from "../../compiler/syntax/ast.js";
import { blank } from "./layout.js";
import { read, type Reading } from "./reading.js";

export interface Mended {
  /** What it leaves out is turned into spaces. */
  readonly text: string;
  readonly reading: Reading;
  /** The spans of `text` that are new. */
  readonly insertions: readonly Span[];
}

export const placeholder = "$missing";
const fillers = [
  ...[placeholder, `${placeholder};`, `: ${placeholder};`, ";", ")", "]", "}", ",", " {}"],
  ...[`${placeholder})`, '"', "'", "`"],
];
const mostEdits = 6;

const inserting = (mended: Mended, at: number, filler: string, fileName: string): Mended => {
  const text = mended.text.slice(0, at) + filler + mended.text.slice(at);
  const shift = (offset: number, isAfter: boolean): number =>
    offset + (isAfter ? filler.length : 0);
  const insertions = mended.insertions.map(({ start, end }) => ({
    start: shift(start, start >= at),
    end: shift(end, end > at),
  }));
  const isInside = insertions.some(({ start, end }) => start < at && at < end);
  if (!isInside) insertions.push({ start: at, end: at + filler.length });
  insertions.sort((left, right) => left.start - right.start);
  return { text, insertions, reading: read(text, fileName) };
};

const lineAround = (text: string, at: number): Span => ({
  start: text.lastIndexOf("\n", at - 1) + 1,
  end: at + text.slice(at).search(/[\r\n]|$/),
});

const blanking = (mended: Mended, { start, end }: Span, fileName: string): Mended => {
  const old = mended.text;
  const text = old.slice(0, start) + blank(old.slice(start, end)) + old.slice(end);
  return { ...mended, text, reading: read(text, fileName) };
};

/** How much of the text lies beyond the failure. */
const unread = ({ text, reading }: Mended): number =>
  reading.failure === null ? -1 : text.length - reading.failure.start;

type Edits = (mended: Mended, fileName: string) => Iterable<Mended>;

const insertionsFor: Edits = function* (mended, fileName) {
  const { text } = mended;
  const { start } = mended.reading.failure!;
  // In `value.` at the end of a line, the parser takes the next line's first word for the name.
  const danglingDot = [...text.slice(0, start).matchAll(/\.(?=[ \t]*\r?\n)/g)].at(-1);
  if (danglingDot !== undefined)
    yield inserting(mended, danglingDot.index + 1, `${placeholder};`, fileName);
  for (const at of new Set([text.slice(0, start).trimEnd().length, lineAround(text, start).end])) {
    for (const filler of fillers) yield inserting(mended, at, filler, fileName);
  }
};

const removalsFor: Edits = function* (mended, fileName) {
  const { text } = mended;
  const { start, end } = mended.reading.failure!;
  const previous = lineAround(text, text.slice(0, start).trimEnd().length);
  for (const span of [{ start, end }, lineAround(text, start), previous])
    yield blanking(mended, span, fileName);
};

const bestOf = (edits: Iterable<Mended>, mended: Mended): Mended | null => {
  let best: Mended | null = null;
  let atEnd: Mended | null = null;
  for (const edit of edits) {
    if (edit.reading.program !== null) return edit;
    if (unread(edit) < unread(best ?? mended)) best = edit;
    // Several brackets may be open at the end of the text, where no edit gets any further.
    const closes = /[)\]}]\s*$/.test(edit.text) && edit.text.length > mended.text.length;
    if (unread(edit) === 0 && closes) atEnd ??= edit;
  }
  return best ?? atEnd;
};

const mendBy = (kinds: readonly Edits[], first: Mended, fileName: string): Mended | null => {
  let mended = first;
  for (let count = 0; count < mostEdits && mended.reading.program === null; count++) {
    let next: Mended | null = null;
    for (const edits of kinds) next ??= bestOf(edits(mended, fileName), mended);
    if (next === null) return null;
    mended = next;
  }
  return mended.reading.program === null ? null : mended;
};

/** Inserting loses nothing, so it is tried first. Null if a few edits are not enough. */
export const mend = (text: string, reading: Reading, fileName: string): Mended | null => {
  const first = { text, reading, insertions: [] };
  return (
    mendBy([insertionsFor, removalsFor], first, fileName) ?? mendBy([removalsFor], first, fileName)
  );
};

/** Where an offset of the mended text was in the original. */
export const originalOffset = ({ insertions }: Mended, offset: number): number =>
  insertions.reduce(
    (result, { start, end }) => result - Math.max(Math.min(end, offset) - start, 0),
    offset,
  );
