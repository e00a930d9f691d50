import { formatError } from "../../compiler/diagnostics/code-frame.js";
import type { Warning } from "../../compiler/emit/bundle/warnings.js";
import { displayPath } from "../../project/files/paths.js";
import { writeFilesAtomically, type FileToWrite } from "../../project/files/write.js";
import type { Product } from "../../toolchain/build/product.js";
import { hasColour, paletteFor, printable } from "../colour.js";
import { drawShares } from "./analysis.js";
import { sizeText } from "./sizes.js";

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
        `Wrote ${printable(displayPath(file.path))} ${dim(`(${sizeText(Buffer.byteLength(file.content))})`)}\n`,
      );
    // Standard output may hold the bundle itself.
    const stream = file.path === null ? process.stderr : process.stdout;
    if (file.shares) stream.write(drawShares(file.shares, stream));
  }
};
