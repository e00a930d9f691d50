// Cutting to a budget of characters. Whatever is left out is counted where it was.

export const counted = (count: number): string => count.toLocaleString("en-US");

/** Never ends in half of a character. */
export const headOf = (text: string, length: number): string =>
  text.slice(0, Math.max(length, 0)).replace(/[\uD800-\uDBFF]$/, "");

const tailOf = (text: string, length: number): string =>
  text.slice(text.length - Math.max(length, 0)).replace(/^[\uDC00-\uDFFF]/, "");

export const cutText = (text: string, budget: number): string =>
  text.length <= budget ? text : `${headOf(text, budget - 1)}…`;

/** Keeps both ends, since a script's last line is often its conclusion. */
export const cutMiddle = (text: string, budget: number): string => {
  if (text.length <= budget) return text;
  const markOf = (count: number): string => `\n… ${counted(count)} more characters …\n`;
  const room = budget - markOf(text.length).length;
  if (room < 2) return cutText(text, budget);
  const [head, tail] = [headOf(text, Math.ceil(room * 0.7)), tailOf(text, Math.floor(room * 0.3))];
  return head + markOf(text.length - head.length - tail.length) + tail;
};
