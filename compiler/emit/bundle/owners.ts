// Whose room each piece of a bundle is. A module's is its id, which never starts like these.

import type { Output } from "../printer/output.js";

/** The imports, exports and variables that join the modules. */
export const glueOwner = "";
export const helpersOwner = "\0helpers";

const shimMark = "\0shim ";

export const shimOwner = (part: string): string => shimMark + part;

export const shimPartOf = (owner: string): string | null =>
  owner.startsWith(shimMark) ? owner.slice(shimMark.length) : null;

/** The text of each owner. */
export const textsByOwner = ({ marks, text }: Output): Map<string, string> => {
  const texts = new Map<string, string>();
  let [owner, start] = [glueOwner, 0];
  const close = (end: number): void => {
    if (end > start) texts.set(owner, (texts.get(owner) ?? "") + text.slice(start, end));
  };
  for (const mark of marks) {
    if (mark.owner === owner) continue;
    close(mark.generated);
    [owner, start] = [mark.owner, mark.generated];
  }
  close(text.length);
  return texts;
};
