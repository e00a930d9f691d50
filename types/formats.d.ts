// The data formats.

declare namespace Goccia {
  /** Parsed data, as unchecked as what `JSON.parse` gives. */
  // oxlint-disable-next-line typescript/no-explicit-any
  type Data = any;

  type Reviver = (key: string, value: Data, context: { source?: string }) => unknown;

  interface Chunk<Value> {
    values: Value[];
    /** The offset at which to go on. */
    read: number;
    done: boolean;
    error: SyntaxError | null;
  }

  interface TableOptions {
    headers?: boolean;
    skipEmptyLines?: boolean;
    /** For `stringify`: keeps a cell that starts with `=`, `+`, `-` or `@` as text in a spreadsheet. */
    escapeFormulas?: boolean;
  }

  interface TableFormat<Options, Context> {
    parse(text: string, options: Options & { headers: false }): string[][];
    parse(text: string, options?: Options): Record<string, string>[];
    parse<Cell>(
      text: string,
      options: Options & { headers: false },
      reviver: (key: number, value: string, context: Context) => Cell,
    ): Cell[][];
    parse<Cell>(
      text: string,
      options: Options | undefined,
      reviver: (key: string, value: string, context: Context) => Cell,
    ): Record<string, Cell>[];
    parseChunk(
      text: string,
      options: Options & { headers: false },
      start?: number,
      end?: number,
    ): Chunk<string[]>;
    parseChunk(
      text: string,
      options?: Options,
      start?: number,
      end?: number,
    ): Chunk<Record<string, string>>;
    stringify(
      rows: readonly object[],
      options?: Options,
      replacer?: (key: string | number, value: Data) => unknown,
    ): string;
  }
}

declare var JSON5: {
  parse(text: string, reviver?: Goccia.Reviver): Goccia.Data;
  stringify(
    value: unknown,
    replacer?: ((key: string, value: Goccia.Data) => unknown) | (string | number)[] | null,
    space?: string | number,
  ): string;
  stringify(
    value: unknown,
    options: {
      replacer?: ((key: string, value: Goccia.Data) => unknown) | (string | number)[];
      space?: string | number;
      quote?: "'" | '"';
    },
  ): string;
};

declare var JSONL: {
  parse(input: string | Uint8Array): Goccia.Data[];
  parseChunk(input: string | Uint8Array, start?: number, end?: number): Goccia.Chunk<Goccia.Data>;
};

declare var YAML: {
  /** Gives an array of documents if the text has a `---`. */
  parse(text: string): Goccia.Data;
  parseDocuments(text: string): Goccia.Data[];
};

declare var TOML: {
  parse(text: string): Record<string, Goccia.Data>;
};

declare var CSV: Goccia.TableFormat<
  Goccia.TableOptions & { delimiter?: string },
  { quoted: boolean; row: number; column: number }
>;

declare var TSV: Goccia.TableFormat<Goccia.TableOptions, { row: number; column: number }>;
