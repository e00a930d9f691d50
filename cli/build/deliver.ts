import { formatError } from "../../compiler/diagnostics/code-frame.js";
import type { Warning } from "../../compiler/emit/bundle/plan.js";
import { displayPath } from "../../project/files/paths.js";
import { writeFilesAtomically, type FileToWrite } from "../../project/files/write.js";
import type { OutputFile, Product } from "../../toolchain/build/product.js";
import { hasColour, paletteFor, printable } from "../colour.js";

const sizeOf = ({ content }: OutputFile): string => {
  const bytes = Buffer.byteLength(content);
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2
    ? `${(bytes / 1024).toFixed(1)} KB`
    : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
};

const warn = (warning: Warning): void => {
  const details = { ...warning, type: "Warning" };
  process.stderr.write(
    `${formatError(details, { colour: hasColour(process.stderr) }).trimEnd()}\n`,
  );
};

/** Writes all of the products' files or none, and says what it wrote. */
export const deliver = (products: readonly Product[]): void => {
  const files = products.flatMap((product) => product.files);
  const onDisk = files.filter((file): file is FileToWrite => file.path !== null);
  for (const { warnings } of products) warnings.forEach(warn);
  writeFilesAtomically(onDisk);
  const { dim } = paletteFor(process.stdout);
  for (const file of files) {
    if (file.path === null) process.stdout.write(file.content);
    else
      process.stdout.write(
        `Wrote ${printable(displayPath(file.path))} ${dim(`(${sizeOf(file)})`)}\n`,
      );
  }
};
