// https://tc39.es/ecma262/#prod-EscapeSequence

const escape =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0(?!\d))|(\d)|(\r\n|[\n\r\u2028\u2029])|([^]))/g;

const singleCharacters: ReadonlyMap<string, string> = new Map([
  ["b", "\b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["v", "\v"],
]);

export interface BadEscape {
  readonly offset: number;
  readonly octal: boolean;
}

/** The value of the text between quotes, or its first bad escape. */
export const decodeEscapes = (raw: string): string | BadEscape => {
  let value = "";
  let position = 0;
  for (const found of raw.matchAll(escape)) {
    const [whole, byte, unit, point, zero, digit, lineBreak, other] = found;
    const code = Number.parseInt(byte ?? unit ?? point ?? zero, 16);
    if (digit !== undefined || other === "x" || other === "u" || code > 0x10ffff) {
      return { offset: found.index, octal: digit !== undefined };
    }
    value += raw.slice(position, found.index);
    position = found.index + whole.length;
    if (other !== undefined) value += singleCharacters.get(other) ?? other;
    else if (lineBreak === undefined) value += String.fromCodePoint(code);
  }
  return value + raw.slice(position);
};
