import type { Parser, ParserOptions, Plugin, Printer } from "prettier";
import { locate } from "../../compiler/diagnostics/diagnostic.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { mayHaveOwnSyntax } from "../../toolchain/projection/detect.js";
import { read, type Reading } from "../../toolchain/projection/reading.js";
import { disguise } from "./disguise.js";
import type { TreeNode } from "./forms.js";
import { printForm, type Builders } from "./print.js";
import { reveal } from "./reveal.js";

/** The parts of one installation of Prettier. */
export interface PrettierParts {
  readonly builders: Builders;
  readonly printer: Printer<TreeNode>;
  readonly parsersOf: (plugin: "babel" | "typescript") => Promise<Record<string, Parser<TreeNode>>>;
}

type Parse = (text: string, options: ParserOptions<TreeNode>) => Promise<TreeNode>;

/** A code block in Markdown has no name of its own, and may or may not be JSX. */
const readAs = (text: string, { filepath = "", parser }: ParserOptions<TreeNode>): Reading => {
  if (/\.[cm]?[jt]sx?$/i.test(filepath)) return read(text, filepath);
  const reading = read(text, parser === "babel" ? "source.js" : "source.tsx");
  return reading.program === null && parser !== "babel" ? read(text, "source.ts") : reading;
};

const syntaxErrorOf = ({ failure }: Reading, text: string): SyntaxError => {
  const { message, line, column } = locate(failure!, new SourceFile("", text));
  return Object.assign(new SyntaxError(`${message} (${line}:${column})`), {
    loc: { start: { line, column } },
  });
};

const withOwnSyntax =
  (parse: Parse): Parse =>
  async (text, options) => {
    if (!mayHaveOwnSyntax(text, options.filepath ?? "")) return parse(text, options);
    const reading = readAs(text, options);
    if (reading.program === null) {
      // Prettier would blame the first `match`, wherever the mistake is.
      return parse(text, options).catch((error: unknown) => {
        throw reading.features.has("matching") ? syntaxErrorOf(reading, text) : error;
      });
    }
    const disguised = disguise(text, reading);
    return disguised
      ? reveal(await parse(disguised.text, options), disguised)
      : parse(text, options);
  };

export const createPlugin = ({ builders, printer, parsersOf }: PrettierParts) => {
  /** `fallback` reads the types that Goccia allows in a JavaScript file. */
  const extend = (plugin: "babel" | "typescript", name: string, fallback?: string) => async () => {
    const parsers = await parsersOf(plugin);
    const parse: Parse = async (text, options) => {
      try {
        return await parsers[name].parse(text, options);
      } catch (error) {
        if (fallback === undefined || readAs(text, options).program === null) throw error;
        return parsers[fallback].parse(text, options);
      }
    };
    return { ...parsers[name], parse: withOwnSyntax(parse) };
  };
  const estree: Printer<TreeNode> = {
    ...printer,
    print(path, options, print, ...rest) {
      const form = path.node.goccia;
      return form === undefined
        ? printer.print(path, options, print, ...rest)
        : printForm({ builders, path, options, standard: printer }, form, print);
    },
  };
  // Prettier takes a function that loads a parser, though its types do not say so.
  const parsers = {
    babel: extend("babel", "babel", "babel-ts"),
    "babel-ts": extend("babel", "babel-ts"),
    typescript: extend("typescript", "typescript"),
  } as unknown as NonNullable<Plugin["parsers"]>;
  return { parsers, printers: { estree } as NonNullable<Plugin["printers"]> };
};
