// Finds places in the stack traces of V8 (`at f (url:1:2)`), and of Firefox and Safari (`f@url:1:2`).

export interface Place {
  readonly url: string;
  readonly line: number;
  readonly column: number;
}

/** Each has what comes before the place, the URL, the line and the column. */
const styles = [
  /^(.*?\bat .*? \()(.+?):(\d+):(\d+)(?=\))/,
  /^(.*?\bat (?:async )?)(.+?):(\d+):(\d+)(?!\S)/,
  /^([^@/]*@|.*?@(?=[a-z]+:\/\/))(.+?):(\d+):(\d+)(?!\S)/,
  /^(.*?)([^\s("'`]+):(\d+):(\d+)/,
];

/** Far longer than any frame. Node prints the failing line, which is all of a minified bundle. */
const longestFrame = 2000;

/** The line with its place replaced, or as it was if `translate` knows none of it. */
export const rewriteFrame = (text: string, translate: (place: Place) => string | null): string => {
  if (text.length > longestFrame) return text;
  for (const style of styles) {
    const match = style.exec(text);
    if (match === null) continue;
    const [whole, before, url, line, column] = match;
    const place = translate({ url, line: Number(line), column: Number(column) });
    if (place !== null) return before + place + text.slice(whole.length);
  }
  return text;
};
