/** Lines and columns count from 1; columns in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
const byteOrderMark = "\uFEFF";

/** A named text that turns offsets into lines and columns. */
export class SourceFile {
  /** The name that messages show. Its extension picks the dialect. */
  readonly fileName: string;
  readonly text: string;
  #lineStarts: number[] | null = null;

  constructor(fileName: string, text: string) {
    this.fileName = fileName;
    this.text = text;
  }

  /** The offset at which each line starts. A byte order mark is in no line. */
  get lineStarts(): readonly number[] {
    if (this.#lineStarts === null) {
      this.#lineStarts = [this.text.startsWith(byteOrderMark) ? 1 : 0];
      for (const found of this.text.matchAll(lineBreak)) {
        this.#lineStarts.push(found.index + found[0].length);
      }
    }
    return this.#lineStarts;
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts;
    const index = lastAtOrBefore(starts, offset, 0, starts.length - 1);
    return { line: index + 1, column: Math.max(offset - starts[index], 0) + 1 };
  }

  /** A line's text, without its line break. */
  lineText(line: number): string {
    const starts = this.lineStarts;
    const text = this.text.slice(starts[line - 1], starts[line]);
    return text.replace(lineBreak, "");
  }
}

const lastAtOrBefore = (
  sorted: readonly number[],
  value: number,
  low: number,
  high: number,
): number => {
  if (low === high) return low;
  const middle = (low + high + 1) >> 1;
  return sorted[middle] <= value
    ? lastAtOrBefore(sorted, value, middle, high)
    : lastAtOrBefore(sorted, value, low, middle - 1);
};
