// The pane that shows what the open file becomes.

import type { Row } from "../messages.js";
import { create, element } from "./elements.js";

const mostRows = 5000;

let rows: readonly Row[] = [];

export const lightUp = (line: number): void => {
  const listing = element("listing");
  const shown = [...listing.children] as HTMLElement[];
  const [first] = shown.filter((row, index) =>
    row.classList.toggle("lit", rows[index].lines.includes(line)),
  );
  const isInView =
    first === undefined ||
    (first.offsetTop >= listing.scrollTop &&
      first.offsetTop < listing.scrollTop + listing.clientHeight - 40);
  if (!isInView) listing.scrollTop = first.offsetTop - 40;
};

export const showRows = (all: readonly Row[], line: number): void => {
  rows =
    all.length > mostRows
      ? [
          ...all.slice(0, mostRows),
          { text: `… and ${all.length - mostRows} more lines`, lines: [] },
        ]
      : all;
  element("listing").replaceChildren(...rows.map(({ text }) => create("div", {}, text || " ")));
  lightUp(line);
};
