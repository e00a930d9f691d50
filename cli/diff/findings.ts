import { join } from "node:path";
import { displayPath } from "../../project/files/paths.js";
import { writeFilesAtomically } from "../../project/files/write.js";
import { paletteFor, printable } from "../colour.js";
import { sideBySide } from "./side-by-side.js";
import { supportFileName } from "../../toolchain/diff/generator/grammar/support.js";
import { subjectOf, type Finding } from "../../toolchain/diff/generator/search.js";

/** Writes the programs with configs for their flags, so that `goccia diff main.js` runs them. */
export const save = (finding: Finding, parent: string): string => {
  const { programs, isAlone } = finding;
  const folder = join(parent, `seed-${programs[0].seed}`);
  const modules = Object.values(subjectOf(finding)).map(({ fileName, text }) => ({
    path: join(folder, fileName),
    content: fileName.includes("/")
      ? text.replace(`./${supportFileName}`, `../${supportFileName}`)
      : text,
  }));
  const configs = programs.map(({ seed, options: { compat, strictTypes } }) => ({
    path: join(folder, isAlone ? "" : `${seed}`, "goccia.json"),
    content: `${JSON.stringify({ "compat-all": compat.length > 0, "strict-types": strictTypes })}\n`,
  }));
  writeFilesAtomically([...modules, ...configs]);
  return folder;
};

export const describe = ({ way, difference, programs }: Finding, folder: string): string => {
  const { red, dim } = paletteFor(process.stdout);
  const [{ seed, files }] = programs;
  const listing = Object.entries(files).flatMap(([name, text]) => [
    dim(`// ${name}`),
    ...text.split("\n").filter((line) => line.trim() !== ""),
  ]);
  return [
    `${red("✗")} seed ${seed}: ${way} differs from the tree-walker in ${difference.subject}`,
    ...sideBySide(["interpreted", way], difference.texts, (process.stdout.columns ?? 120) - 2),
    ...(programs.length === 1 ? listing : [`It takes ${programs.length} programs in one realm.`]),
    `Saved in ${printable(displayPath(folder))}`,
  ].join("\n  ");
};
