import { counted, formatDuration } from "../batch/quantities.js";
import type { StatusLine } from "../batch/status-line.js";
import { paletteFor, printable } from "../colour.js";
import {
  failuresOf,
  fullName,
  tally,
  type FileResult,
  type RunResult,
} from "../../toolchain/test/results.js";
import type { Tally } from "../../toolchain/test/results.js";

const { bold, dim, green, red, yellow } = paletteFor(process.stdout);

const describeTally = ({ passed, failed, skipped }: Omit<Tally, "assertions">): string =>
  [
    failed > 0 && red(`${failed} failed`),
    green(`${passed} passed`),
    skipped > 0 && yellow(`${skipped} skipped`),
  ]
    .filter(Boolean)
    .join(", ");

/** A line for each file that ends, and on a terminal a running total below them. */
export class Progress {
  readonly #status: StatusLine;
  readonly #total: number;
  readonly #listsFiles: boolean;
  readonly #running = new Set<string>();
  readonly #tests = { passed: 0, failed: 0, skipped: 0 };
  #finished = 0;

  constructor(status: StatusLine, total: number, listsFiles: boolean) {
    this.#status = status;
    this.#total = total;
    this.#listsFiles = listsFiles;
  }

  start(fileName: string): void {
    this.#running.add(fileName);
    this.#update();
  }

  finish(file: FileResult): void {
    this.#running.delete(file.fileName);
    this.#finished++;
    for (const { status } of file.tests) this.#tests[status]++;
    if (this.#listsFiles && file.tests.length > 0) {
      const tests = tally([file]);
      const verdict =
        tests.failed > 0 ? red("FAIL") : tests.passed > 0 ? green("PASS") : yellow("SKIP");
      const details = `${describeTally(tests)} ${dim(`(${formatDuration(file.milliseconds)})`)}`;
      const line = `${verdict} ${printable(file.fileName)}  ${details}\n`;
      this.#status.above(() => process.stdout.write(line));
    }
    this.#update();
  }

  #update(): void {
    const running = dim(printable([...this.#running].join(", ")));
    const files = `${this.#finished}/${counted(this.#total, "file")}`;
    this.#status.show(`${files}  ${describeTally(this.#tests)}  ${running}`);
  }
}

const describeFailures = async (files: readonly FileResult[]): Promise<string[]> => {
  const failures = files.flatMap((file) => failuresOf(file).map((test) => ({ file, test })));
  if (failures.length === 0) return [];
  const { describeError } = await import("./describe-error.js");
  return failures.flatMap(({ file, test }) => {
    const name = test.path.length > 0 ? `${file.fileName} > ${fullName(test)}` : file.fileName;
    const errors = test.errors.map((error) => describeError(error, process.stdout));
    return `${bold(red("FAIL"))} ${bold(printable(name))}\n${errors.join("\n\n")}`;
  });
};

/** Every failure in the order of the files, and then the totals. */
export const consoleReport = async ({ files, milliseconds }: RunResult): Promise<string> => {
  const tests = tally(files);
  const failedFiles = files.filter((file) => failuresOf(file).length > 0).length;
  const summary = [
    `Files  ${failedFiles > 0 ? `${red(`${failedFiles} failed`)} of ` : ""}${files.length}`,
    `Tests  ${describeTally(tests)}`,
    `Time   ${formatDuration(milliseconds)}`,
  ];
  return `\n${[...(await describeFailures(files)), summary.join("\n")].join("\n\n")}\n`;
};
