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

const placeholder = "$missing";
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

function* editsOf(mended: Mended, fileName: string): Generator<Mended> {
  const { text } = mended;
  const { start, end } = mended.reading.failure!;
  const previousEnd = text.slice(0, start).trimEnd().length;
  const line = lineAround(text, start);
  // In `value.` at the end of a line, the parser takes the next line's first word for the name.
  const danglingDot = [...text.slice(0, start).matchAll(/\.(?=[ \t]*\r?\n)/g)].at(-1);
  if (danglingDot !== undefined)
    yield inserting(mended, danglingDot.index + 1, `${placeholder};`, fileName);
  for (const at of new Set([previousEnd, line.end])) {
    for (const filler of fillers) yield inserting(mended, at, filler, fileName);
  }
  for (const span of [{ start, end }, line, lineAround(text, previousEnd)])
    yield blanking(mended, span, fileName);
}

const bestEdit = (mended: Mended, fileName: string): Mended | null => {
  let best: Mended | null = null;
  let atEnd: Mended | null = null;
  for (const edit of editsOf(mended, fileName)) {
    if (edit.reading.program !== null) return edit;
    if (unread(edit) < unread(best ?? mended)) best = edit;
    // Several brackets may be open at the end of the text, where no edit gets any further.
    const closes = /[)\]}]\s*$/.test(edit.text) && edit.text.length > mended.text.length;
    if (unread(edit) === 0 && closes) atEnd ??= edit;
  }
  return best ?? atEnd;
};

/** Null if a few edits are not enough. */
export const mend = (text: string, reading: Reading, fileName: string): Mended | null => {
  let mended: Mended | null = { text, reading, insertions: [] };
  for (let edits = 0; edits < mostEdits && mended?.reading.failure; edits++)
    mended = bestEdit(mended, fileName);
  return mended?.reading.program ? mended : null;
};

/** Where an offset of the mended text was in the original. */
export const originalOffset = ({ insertions }: Mended, offset: number): number =>
  insertions.reduce(
    (result, { start, end }) => result - Math.max(Math.min(end, offset) - start, 0),
    offset,
  );
