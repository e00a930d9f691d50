import { entities } from "./entities.js";

const entity = /&(?:#x([\da-fA-F]+)|#(\d+)|(\w+));/g;

export const decodeEntities = (text: string): string =>
  text.replace(entity, (whole, hexadecimal?: string, decimal?: string, name?: string) => {
    const code = name === undefined ? Number(decimal ?? `0x${hexadecimal}`) : entities.get(name);
    return code === undefined || code > 0x10ffff ? whole : String.fromCodePoint(code);
  });

/**
 * Space around a line break only lays out the source. Entities are decoded
 * afterwards, so that `&#32;` is a space that stays.
 */
export const jsxTextValue = (raw: string): string => {
  const lines = raw.split(/\r\n?|\n/).map((line, index, { length }) => {
    const started = index === 0 ? line : line.replace(/^[ \t]+/, "");
    return index === length - 1 ? started : started.replace(/(?<![ \t])[ \t]+$/, "");
  });
  return decodeEntities(lines.filter((line) => line !== "").join(" "));
};
