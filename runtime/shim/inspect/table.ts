// `console.table`, drawn as Node draws it.

import {
  arrayJoin,
  arrayPush,
  createObject,
  isArray,
  mapForEach,
  max,
  objectKeys,
  setForEach,
  stringRepeat,
} from "../../engine/primordials.js";
import { kindOf } from "../support/kinds.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { type Properties, isObject, toText } from "../support/operations.js";
import { format } from "./format.js";
import { inspect } from "./inspect.js";
import { widthOf } from "./primitives.js";

interface Column {
  readonly title: string;
  /** By row; a row may have none. */
  readonly cells: Record<number, string | undefined>;
}

const column = (title: string): Column => ({ title, cells: createObject(null) });

const formatCell = (value: unknown): string => {
  const isLarge = isObject(value) && !isArray(value) && objectKeys(value).length > 2;
  return inspect(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
};

const draw = (columns: Column[], rowCount: number): string => {
  const rows = { length: rowCount };
  const widths = mapList(columns, ({ title, cells }) => {
    let width = widthOf(title);
    forEachIn(rows, (_, row) => (width = max(width, widthOf(cells[row] ?? ""))));
    return width;
  });
  const rule = (left: string, middle: string, right: string): string =>
    left +
    arrayJoin(
      mapList(widths, (width) => stringRepeat("─", width + 2)),
      middle,
    ) +
    right;
  const line = (textOf: (column: Column) => string): string => {
    const cells = mapList(mapList(columns, textOf), (text, index) => {
      return text + stringRepeat(" ", widths[index] - widthOf(text));
    });
    return `│ ${arrayJoin(cells, " │ ")} │\n`;
  };
  const body = mapList(rows, (_, row) => line(({ cells }) => cells[row] ?? ""));
  const head = `${rule("┌", "┬", "┐")}\n${line(({ title }) => title)}${rule("├", "┼", "┤")}\n`;
  return head + arrayJoin(body, "") + rule("└", "┴", "┘");
};

const collectionTable = (collection: object, isMap: boolean): string => {
  const index = column("(iteration index)");
  const keyColumn = column("Key");
  const values = column("Values");
  let row = 0;
  const add = (value: unknown, key: unknown): void => {
    index.cells[row] = `${row}`;
    keyColumn.cells[row] = formatCell(key);
    values.cells[row++] = formatCell(value);
  };
  if (isMap) mapForEach(collection as Map<unknown, unknown>, add);
  else setForEach(collection as Set<unknown>, add);
  return draw(isMap ? [index, keyColumn, values] : [index, values], row);
};

export const table = (data: unknown, wanted: unknown): string => {
  if (!isObject(data)) return format([data]);
  const kind = kindOf(data);
  if (kind === "Map" || kind === "Set") return collectionTable(data, kind === "Map");

  const index = column("(index)");
  const values = column("Values");
  const named: Record<string, Column> = createObject(null);
  const rowNames = objectKeys(data);
  forEachIn(rowNames, (rowName, row) => {
    const item = data[rowName];
    index.cells[row] = rowName;
    if (!isObject(item) && !isArray(wanted)) values.cells[row] = formatCell(item);
    const record: Properties = isObject(item) ? item : createObject(null);
    forEachIn(isArray(wanted) ? mapList(wanted, toText) : objectKeys(record), (name) => {
      named[name] ??= column(name);
      if (name in record) named[name].cells[row] = formatCell(record[name]);
    });
  });
  const columns = [index];
  forEachIn(objectKeys(named), (name) => arrayPush(columns, named[name]));
  if (objectKeys(values.cells).length > 0) arrayPush(columns, values);
  return draw(columns, rowNames.length);
};
