import { readFileSync } from "node:fs";
import { basename, join, parse, sep } from "node:path";
import coverageLibrary, { type FileCoverageData } from "istanbul-lib-coverage";
import reportLibrary from "istanbul-lib-report";
import reports, { type ReportOptions } from "istanbul-reports";
import { extensionOf } from "../../project/files/extensions.js";
import { displayPath } from "../../project/files/paths.js";
import { writeFilesAtomically, type FileToWrite } from "../../project/files/write.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import type { Coverage } from "../../toolchain/coverage/collect.js";
import { paletteFor, printable, type Palette, type Style } from "../colour.js";
import type { Settings } from "../../project/options/settings.js";

type Format = NonNullable<Settings["coverageFormat"]>;
type SourceFinder = (path: string) => string;

const defaultOutputs: Record<Format, string> = {
  lcov: "coverage/lcov.info",
  json: "coverage/coverage-final.json",
  html: "coverage",
};

const styleOfLevel: Record<string, Style | undefined> = {
  low: "red",
  medium: "yellow",
  high: "green",
};

/** Istanbul's `FileWriter`, but into memory, so that the files can be written atomically. */
const memoryWriter = (files: FileToWrite[], folder: string, palette: Palette | null): object => ({
  writerForDir: (name: string) => memoryWriter(files, join(folder, name), palette),
  copyFile(source: string, name: string, header = "") {
    const content = Buffer.concat([Buffer.from(header), readFileSync(source)]);
    files.push({ path: join(folder, name), content });
  },
  writeFile(name: string) {
    const file = { path: join(folder, name), content: "" };
    files.push(file);
    return {
      write: (text: string) => (file.content += text),
      println: (text: string) => (file.content += `${text}\n`),
      colorize: (text: string, level: string) => {
        const style = styleOfLevel[level];
        return palette && style ? palette[style](text) : text;
      },
      close() {},
    };
  },
});

/**
 * Istanbul puts paths into its pages and links unescaped, so what means something in HTML or in a
 * URL becomes its full-width look-alike: a link to `a:b.js` would have the scheme `a`.
 */
const withoutMarkup = (path: string): string => {
  const { root } = parse(path);
  const marks = sep === "/" ? /[<>"'&#?%:\\]|(?<=^|\/) / : /[<>"'&#?%:]|(?<=^|\\) /;
  const lookAlike = (mark: string): string =>
    mark === " " ? "\u3000" : String.fromCharCode(mark.charCodeAt(0) + 0xfee0);
  return root + printable(path.slice(root.length)).replace(new RegExp(marks, "g"), lookAlike);
};

const render = <Name extends keyof ReportOptions>(
  name: Name,
  options: Partial<ReportOptions[Name]>,
  coverages: readonly FileCoverageData[],
  sourceOf: SourceFinder,
  { folder = "", palette = null }: { folder?: string; palette?: Palette | null } = {},
): FileToWrite[] => {
  const shown = name === "html" ? withoutMarkup : name === "json" ? String : printable;
  const realPaths = new Map(coverages.map(({ path }) => [shown(path), path]));
  const coverageMap = coverageLibrary.createCoverageMap();
  for (const coverage of coverages) {
    coverageMap.addFileCoverage({ ...coverage, path: shown(coverage.path) });
  }
  const sourceFinder: SourceFinder = (path) => sourceOf(realPaths.get(path)!);
  const context = reportLibrary.createContext({ coverageMap, sourceFinder });
  const files: FileToWrite[] = [];
  Object.defineProperty(context, "writer", { value: memoryWriter(files, folder, palette) });
  reports.create(name, options).execute(context);
  return files;
};

/**
 * As files of their own, the report's scripts would be taken for the project's: `goccia test .`
 * would run them, and `--watch` start again each time that they are written.
 * https://html.spec.whatwg.org/multipage/scripting.html#restrictions-for-contents-of-script-elements
 */
const withInlineScripts = (files: readonly FileToWrite[]): FileToWrite[] => {
  const isScript = ({ path }: FileToWrite): boolean => extensionOf(path) === ".js";
  const scripts = new Map(
    files
      .filter(isScript)
      .map(({ path, content }) => [
        basename(path),
        content.toString().replace(/<(?=!--|\/?script)/gi, "\\x3C"),
      ]),
  );
  const inline = (page: string): string =>
    page.replace(/<script src="([^"]*)">/g, (_, path) => `<script>${scripts.get(basename(path))}`);
  return files
    .filter((file) => !isScript(file))
    .map(({ path, content }) => ({
      path,
      content: typeof content === "string" ? inline(content) : content,
    }));
};

const formatOfPath = (path: string): Format =>
  extensionOf(path) === ".json" ? "json" : path.endsWith("/") ? "html" : "lcov";

/** Prints the table to `stream`, and writes the report that the settings ask for. */
export const reportCoverage = (
  { files: coverages, texts, tooDeep }: Coverage,
  { coverageFormat, coverageOutput }: Settings,
  stream: NodeJS.WriteStream,
): void => {
  for (const name of tooDeep.map(printable)) {
    process.stderr.write(`Warning: ${name} nests too deeply for its coverage to be reported\n`);
  }
  const sourceOf: SourceFinder = (path) => texts.get(path)!;
  const options = { file: "table", maxCols: Math.max(stream.columns ?? 120, 80) };
  const [table] = render("text", options, coverages, sourceOf, { palette: paletteFor(stream) });
  stream.write(table.content);

  const format = coverageFormat ?? (coverageOutput && formatOfPath(coverageOutput));
  if (!format) return;
  checkReportPath(coverageOutput);
  const output = coverageOutput ?? defaultOutputs[format];
  writeFilesAtomically(
    format === "html"
      ? withInlineScripts(render("html", {}, coverages, sourceOf, { folder: output }))
      : render(format === "lcov" ? "lcovonly" : "json", { file: output }, coverages, sourceOf),
  );
  const written = format === "html" ? join(output, "index.html") : output;
  process.stderr.write(`Wrote the coverage report to ${printable(displayPath(written))}\n`);
};
