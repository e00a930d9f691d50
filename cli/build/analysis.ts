// `--analyze`: what takes a file's room, as bars.

import type { Share } from "../../toolchain/build/product.js";
import { paletteFor, printable } from "../colour.js";
import { sizeText } from "./sizes.js";

const barWidth = 24;
const mostInGroup = 5;

const total = (shares: readonly Share[]): number =>
  shares.reduce((sum, { bytes }) => sum + bytes, 0);

export const drawShares = (shares: readonly Share[], stream: NodeJS.WriteStream): string => {
  const { cyan, dim } = paletteFor(stream);
  const row = (bytes: number, label: string, paint: (text: string) => string): string => {
    const part = bytes / total(shares);
    const bar = "█".repeat(Math.round(part * barWidth)).padEnd(barWidth, "·");
    return `  ${paint(bar)} ${`${(part * 100).toFixed(1)}%`.padStart(6)} ${sizeText(bytes).padStart(9)}  ${printable(label)}\n`;
  };
  return [...new Set(shares.map(({ group }) => group))]
    .map((group) =>
      shares
        .filter((share) => share.group === group)
        .sort((left, right) => right.bytes - left.bytes),
    )
    .sort((left, right) => total(right) - total(left))
    .flatMap((members) => {
      const rest = members.slice(mostInGroup);
      return [
        row(total(members), members[0].group, cyan),
        ...members
          .slice(0, mostInGroup)
          .flatMap(({ name, bytes }) => (name === "" ? [] : row(bytes, `  ${name}`, dim))),
        ...(rest.length === 0 ? [] : [row(total(rest), `  and ${rest.length} more`, dim)]),
      ];
    })
    .join("");
};
