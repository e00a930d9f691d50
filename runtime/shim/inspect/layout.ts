// Sets an object's entries on one line, in columns, or one to a line, by Node's rules.

import {
  arrayJoin,
  arrayPop,
  arrayPush,
  floor,
  max,
  min,
  round,
  sqrt,
  stringIncludes,
  stringRepeat,
} from "../../engine/primordials.js";
import { forEachIn, mapList, someIn } from "../../engine/lists.js";
import type { Inspection, Shape } from "./options.js";
import { widthOf } from "./primitives.js";

const separatorWidth = 2;

/** Aims at a square block, given that a character is 2.5 times as tall as it is wide. */
const countColumns = (widths: number[], entryCount: number, inspection: Inspection): number => {
  const { breakLength, compact } = inspection.options;
  let total = 0;
  let widest = 0;
  forEachIn(widths, (width) => {
    total += width + separatorWidth;
    widest = max(widest, width);
  });
  const cell = widest + separatorWidth;
  const room = breakLength - inspection.indentation;
  if (cell * 3 >= room || (total / cell <= 5 && widest > 6)) return 1;
  const biased = max(cell - 3 - sqrt(cell - total / entryCount), 1);
  const square = round(sqrt(2.5 * biased * widths.length) / biased);
  return min(square, floor(room / cell), +compact * 4, 15);
};

const inColumns = (entries: string[], list: ArrayLike<unknown>, inspection: Inspection) => {
  // The entry that counts the items left out keeps a line to itself.
  const isCut = entries.length > (inspection.options.maxArrayLength ?? Infinity);
  const widths = mapList(entries, widthOf);
  if (isCut) arrayPop(widths);
  const columns = countColumns(widths, entries.length, inspection);
  if (columns <= 1) return entries;

  const columnWidths: number[] = [];
  forEachIn(widths, (width, index) => {
    columnWidths[index % columns] =
      index < columns ? width : max(columnWidths[index % columns], width);
  });
  let isNumeric = true;
  forEachIn(entries, (_, index) => {
    isNumeric &&= typeof list[index] === "number" || typeof list[index] === "bigint";
  });

  const rows: string[] = [];
  for (let start = 0; start < widths.length; start += columns) {
    const end = min(start + columns, widths.length);
    let row = "";
    for (let index = start; index < end; index++) {
      const padding = stringRepeat(" ", columnWidths[index - start] - widths[index]);
      const tail = index === end - 1 ? "" : isNumeric ? ", " : `, ${padding}`;
      row += (isNumeric ? padding : "") + entries[index] + tail;
    }
    arrayPush(rows, row);
  }
  if (isCut) arrayPush(rows, entries[entries.length - 1]);
  return rows;
};

const fitsOneLine = (entries: string[], base: string, shape: Shape, inspection: Inspection) => {
  const hasBreak = (text: string) => stringIncludes(text, "\n");
  let width = 2 * entries.length + inspection.indentation + shape.open.length + base.length + 10;
  forEachIn(entries, (entry) => (width += entry.length));
  return width <= inspection.options.breakLength && !hasBreak(base) && !someIn(entries, hasBreak);
};

export const layOut = (
  entries: string[],
  base: string,
  shape: Shape,
  level: number,
  inspection: Inspection,
): string => {
  const { compact } = inspection.options;
  const head = base === "" ? shape.open : `${base} ${shape.open}`;
  let rows = entries;
  if (compact !== false) {
    if (shape.list !== null && entries.length > 6)
      rows = inColumns(entries, shape.list, inspection);
    const isInnermost = inspection.latestLevel - level < compact;
    if (
      isInnermost &&
      rows.length === entries.length &&
      fitsOneLine(rows, base, shape, inspection)
    ) {
      return `${head} ${arrayJoin(rows, ", ")} ${shape.close}`;
    }
  }
  const lineStart = `\n${stringRepeat(" ", inspection.indentation)}`;
  return `${head}${lineStart}  ${arrayJoin(rows, `,${lineStart}  `)}${lineStart}${shape.close}`;
};
