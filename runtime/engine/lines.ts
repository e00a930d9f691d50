import type { StackFrame } from "./contract.js";

/** What turns an offset in a module's text into a place. */
export interface SourceLines {
  readonly fileName: string;
  /** `SourceFile.lineStarts`. */
  readonly lineStarts: readonly number[];
}

export const frameAt = (
  functionName: string | null,
  { fileName, lineStarts }: SourceLines,
  offset: number,
): StackFrame => {
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  const column = offset < lineStarts[low] ? 1 : offset - lineStarts[low] + 1;
  return { functionName: functionName || null, fileName, line: low + 1, column };
};
