import type { Program } from "./grammar/program.js";
import { isValid, reductions, type Reduction } from "./reductions.js";

type Test = (program: Program) => Promise<boolean>;

const withFile = (program: Program, fileName: string, text: string): Program => ({
  ...program,
  files: { ...program.files, [fileName]: text },
});

/** Tries each reduction of one file once. Those that hold must not overlap. */
const shrinkFile = async (program: Program, fileName: string, holds: Test): Promise<Program> => {
  const original = program.files[fileName];
  const applying = (edits: readonly Reduction[]): string =>
    edits
      .toSorted((left, right) => right.start - left.start)
      .reduce(
        (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
        original,
      );

  const kept: Reduction[] = [];
  for (const edit of reductions(fileName, original, program.options)) {
    if (kept.some(({ start, end }) => start < edit.end && edit.start < end)) continue;
    const text = applying([...kept, edit]);
    if (!isValid(fileName, text, program.options)) continue;
    if (await holds(withFile(program, fileName, text))) kept.push(edit);
  }
  return withFile(program, fileName, applying(kept));
};

const withoutUnusedFiles = (program: Program): Program => {
  const used = new Set(Object.keys(program.files).slice(0, 1));
  for (const fileName of used) {
    for (const [, imported] of (program.files[fileName] ?? "").matchAll(/"\.\/([\w.]+)"/g))
      used.add(imported);
  }
  const files = Object.entries(program.files).filter(([fileName]) => used.has(fileName));
  return { ...program, files: Object.fromEntries(files) };
};

const sizeOf = ({ files }: Program): number => Object.values(files).join("").length;

/** A program that no single reduction makes smaller, and for which `holds` is still true. */
export const shrink = async (program: Program, holds: Test): Promise<Program> => {
  let smallest = program;
  for (const fileName of Object.keys(program.files)) {
    if (!(fileName in smallest.files)) continue;
    smallest = withoutUnusedFiles(await shrinkFile(smallest, fileName, holds));
  }
  return sizeOf(smallest) < sizeOf(program) ? shrink(smallest, holds) : smallest;
};
