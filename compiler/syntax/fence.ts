// Finds the code in a Markdown answer. https://spec.commonmark.org/0.31.2/#fenced-code-blocks

import type { Span } from "./ast.js";

interface Block extends Span {
  /** Where the line of its opening fence starts. */
  readonly opening: number;
  readonly fence: string;
  readonly info: string;
}

const fenceLine = /^[^\S\n\r\u2028\u2029]*(`{3,}(?=[^`\n\r\u2028\u2029]*$)|~{3,})(.*)/gm;
const languages = "(?:[cm]?[jt]sx?|(?:java|type|ecma|goccia)script|goccia|node(?:js)?)";
const namesLanguage = new RegExp(`^${languages}\\b`, "i");
const inlineOpening = new RegExp(`^\\s*(\`{3,})(?:${languages}\\s)?`, "i");
const codeSpan = /`[^`\n\r]*`/g;
/** An open template or comment, which may hold a fence, or a line that ends as code does. */
const signOfCode = /`|(?:^|[\s(;])\/\*|[;{}>][ \t]?$/m;

/** One that is never closed runs to the end of the text, or to a fence that ends its last line. */
const unclosedEnd = (text: string, fence: string): number => {
  const trimmed = text.trimEnd();
  return trimmed.endsWith(fence) ? trimmed.length - fence.length : text.length;
};

const blocksOf = (text: string): Block[] => {
  const blocks: Block[] = [];
  let open: Block | null = null;
  for (const { 0: line, 1: fence, 2: rest, index } of text.matchAll(fenceLine)) {
    const info = rest.trim();
    if (open === null) {
      const start = index + line.length;
      open = { opening: index, fence, info, start, end: Math.max(unclosedEnd(text, fence), start) };
      blocks.push(open);
    } else if (info === "" && fence.startsWith(open.fence)) {
      open.end = index;
      open = null;
    }
  }
  return blocks;
};

/** Code that starts on the line of its opening fence, and ends with the text. */
const inlineCode = (text: string): Span | null => {
  const [opening, fence] = inlineOpening.exec(text) ?? [];
  if (opening === undefined) return null;
  const end = unclosedEnd(text, fence);
  return end < text.length && end >= opening.length ? { start: opening.length, end } : null;
};

/** Of several blocks, the only one that is marked as ours: others hold a command or the output. */
const fencedCode = (text: string): Span | null => {
  const blocks = blocksOf(text);
  if (blocks.length === 0) return inlineCode(text);
  if (signOfCode.test(text.slice(0, blocks[0].opening).replace(codeSpan, ""))) return null;
  const candidates =
    blocks.length === 1 ? blocks : blocks.filter(({ info }) => namesLanguage.test(info));
  return candidates.length === 1 ? candidates[0] : null;
};

const blank = (text: string): string =>
  text.replace(/.+/g, (line: string) => " ".repeat(line.length));

/** The text with spaces for a surrounding fence and the prose outside it, so that no offset moves. */
export const withoutFence = (text: string): string => {
  const code = text.includes("```") || text.includes("~~~") ? fencedCode(text) : null;
  if (code === null) return text;
  const inside = text.slice(code.start, code.end).replace(/^\s*#!.*/, blank);
  return blank(text.slice(0, code.start)) + inside + blank(text.slice(code.end));
};
