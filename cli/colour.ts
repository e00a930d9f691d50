/** https://no-color.org and https://force-color.org. Null stands for a file. */
export const hasColour = (stream: NodeJS.WriteStream | null): boolean => {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR || stream === null) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
};

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";
export type Palette = Readonly<Record<Style, (text: string) => string>>;

/** Styles for what is written to `stream`. They do nothing where it takes no colour. */
export const paletteFor = (stream: NodeJS.WriteStream | null): Palette => {
  const coloured = hasColour(stream);
  const style = (open: number, close: number) => (text: string) =>
    coloured ? `\x1b[${open}m${text}\x1b[${close}m` : text;
  return {
    bold: style(1, 22),
    dim: style(2, 22),
    red: style(31, 39),
    green: style(32, 39),
    yellow: style(33, 39),
    cyan: style(36, 39),
  };
};

/** Users' text on one line, with nothing in it that a terminal would obey. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
