import { compareInputs, type Verdict } from "../../toolchain/diff/diff.js";
import { readInputs } from "../../toolchain/run/inputs.js";
import { counted } from "../batch/quantities.js";
import { paletteFor, printable } from "../colour.js";
import { sideBySide } from "../diff/side-by-side.js";
import { exitStatus } from "../exit-status.js";
import type { Execute } from "../main.js";

const describe = (verdict: Verdict): string => {
  const { green, red, dim } = paletteFor(process.stdout);
  const mark = verdict.agrees ? green("✓") : red("✗");
  const name = printable(verdict.fileName);
  switch (verdict.kind) {
    case "unreadable":
      return `${mark} ${printable(verdict.error.message)}`;
    case "different": {
      const { ways, difference } = verdict;
      const table = sideBySide(ways, difference.texts, (process.stdout.columns ?? 120) - 2);
      return [`${mark} ${name}: the backends differ in ${difference.subject}`, ...table].join(
        "\n  ",
      );
    }
    case "same": {
      const { error } = verdict;
      const ending = error && dim(` (all end in ${printable(`${error.type}: ${error.message}`)})`);
      return `${mark} ${name}${ending ?? ""}`;
    }
  }
};

export const execute: Execute = async (operands, project) => {
  const { settings } = project;
  if (settings.generate !== undefined) {
    return (await import("../diff/generated.js")).diffGenerated(settings.generate, settings);
  }
  const inputs = await readInputs(operands, project);
  let agreeing = 0;
  for await (const verdict of compareInputs(inputs, project)) {
    process.stdout.write(`${describe(verdict)}\n`);
    if (verdict.agrees) agreeing++;
  }
  const programs = counted(inputs.length, "program");
  const compared = settings.bundles ? "backends and the bundles" : "backends";
  process.stdout.write(`The three ${compared} agree on ${agreeing} of ${programs}.\n`);
  return agreeing === inputs.length ? exitStatus.success : exitStatus.failure;
};
