import { once } from "node:events";
import type { Settings } from "../../project/options/settings.js";
import type { FileReport } from "../../toolchain/lint/linter.js";
import type { Format } from "./formats/format.js";

const bufferSize = 1 << 16;

/** A report can be far longer than its sources, so it is never held whole. */
const print = async (pieces: Iterable<string>): Promise<void> => {
  let buffered = "";
  for (const piece of pieces) {
    buffered += piece;
    if (buffered.length < bufferSize) continue;
    if (!process.stdout.write(buffered)) await once(process.stdout, "drain");
    buffered = "";
  }
  process.stdout.write(buffered);
};

export const printReports = async (
  reports: readonly FileReport[],
  name: Settings["lintFormat"],
): Promise<void> => {
  const { format }: { format: Format } = await import(`./formats/${name}.js`);
  await print(format(reports));
};
