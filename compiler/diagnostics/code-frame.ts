import { SourceFile } from "./source-file.js";

export interface FrameStyle {
  readonly colour?: boolean;
}

export interface ShownError {
  readonly type: string;
  readonly message: string;
  readonly suggestion: string | null;
  readonly fileName: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly sourceText: string | null;
}

const contextLines = 2;
/** A longer line, as in minified code, is cut down to the part around the column. */
const maximumWidth = 160;

const styles = { error: "1;31", hint: "36", quiet: "2" };

const paint = (text: string, style: keyof typeof styles, { colour }: FrameStyle): string =>
  colour ? `\u001B[${styles[style]}m${text}\u001B[0m` : text;

/** Keeps control characters in a user's text from acting on the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, "\uFFFD");

const wideCharacter =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/u;

/** Blank text as wide as `text` is on a terminal. */
const blank = (text: string): string =>
  Array.from(text.replace(/\p{M}/gu, ""), (character) => {
    if (character === "\t") return character;
    return wideCharacter.test(character) ? "  " : " ";
  }).join("");

/** The lines around a position, numbered, with a caret under it. */
export const codeFrame = (
  file: SourceFile,
  line: number,
  column: number,
  style: FrameStyle = {},
): string => {
  const { length } = file.lineStarts;
  const lineCount = length > line && file.lineText(length) === "" ? length - 1 : length;
  const first = Math.max(line - contextLines, 1);
  const last = Math.min(line + contextLines, lineCount);
  const gutter = Math.max(String(last).length, 4);
  const from = column > maximumWidth ? column - maximumWidth / 2 : 0;
  const lead = from > 0 ? "…" : "";

  const show = (number: number): string[] => {
    const whole = file.lineText(number);
    const text = lead + printable(whole.slice(from, from + maximumWidth));
    const cut = whole.length > from + maximumWidth ? "…" : "";
    const row =
      `${paint(`${String(number).padStart(gutter)} |`, "quiet", style)} ${text}${cut}`.trimEnd();
    if (number !== line) return [row];
    const indent = blank(text.slice(0, lead.length + column - 1 - from));
    return [row, `${" ".repeat(gutter + 3)}${indent}${paint("^", "error", style)}`];
  };
  return Array.from({ length: last - first + 1 }, (_, index) => show(first + index))
    .flat()
    .join("\n");
};

export const formatError = (error: ShownError, style: FrameStyle = {}): string => {
  const { type, message, suggestion, fileName, line, column, sourceText } = error;
  const lines = [
    [type && paint(type, "error", style), message].filter((part) => part !== "").join(": "),
  ];
  if (suggestion !== null) lines.push(`  ${paint("Suggestion:", "hint", style)} ${suggestion}`);
  if (fileName !== null) {
    const place = [printable(fileName), line, column].filter((part) => part !== null).join(":");
    lines.push(`  ${paint("-->", "quiet", style)} ${place}`);
  }
  if (sourceText !== null && line !== null && column !== null) {
    lines.push(codeFrame(new SourceFile(fileName ?? "", sourceText), line, column, style));
  }
  return lines.join("\n");
};
