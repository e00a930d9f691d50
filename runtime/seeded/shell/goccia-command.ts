// `goccia` in the shell: `runScript`, with its options as flags.

import type { CommandResult } from "../command.js";
import type { RunScript, Seed } from "../run-script.js";

const usage =
  "usage: goccia [--sandbox] [--seed FROM[=TO]]... [--diff] [--diff-format FORMAT] FILE\n";

export const runCommand = (
  runScript: RunScript,
  words: readonly string[],
  resolve: (path: string) => string,
): CommandResult => {
  const options = { sandbox: false, diff: false, diffFormat: "json", seed: [] as Seed[] };
  const operands: string[] = [];
  const rest = words.flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? [word]);
  while (rest.length > 0) {
    const word = rest.shift()!;
    if (word === "--sandbox") options.sandbox = true;
    else if (word === "--diff") options.diff = true;
    else if (word === "--diff-format" && rest.length > 0) options.diffFormat = rest.shift()!;
    else if (word === "--seed" && rest.length > 0) {
      const [from, to] = rest.shift()!.split("=");
      options.seed.push({ from: resolve(from), to });
    } else operands.push(word);
  }
  if (operands.length !== 1 || operands[0].startsWith("--"))
    return { stdout: "", stderr: usage, exitCode: 2 };
  const { stdout, stderr, diff, exitCode } = runScript(resolve(operands[0]), options);
  return { stdout: stdout + (diff ?? ""), stderr, exitCode };
};
