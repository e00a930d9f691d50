export enum Kind {
  Number = "number",
  Name = "name",
  Symbol = "symbol",
  End = "end",
}

export interface Token {
  kind: Kind;
  text: string;
}

const kindOf = (text: string): Kind => {
  if (/^\d/.test(text)) return Kind.Number;
  return /^[a-z]/i.test(text) ? Kind.Name : Kind.Symbol;
};

export const tokenize = (source: string): Token[] => [
  ...(source.match(/\d+(?:\.\d+)?|[a-z]+|\S/gi) ?? []).map((text) => ({
    kind: kindOf(text),
    text,
  })),
  { kind: Kind.End, text: "the end" },
];
