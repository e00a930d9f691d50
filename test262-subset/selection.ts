// What is left out of test262, by rule. No test is left out for failing.

import type { Test } from "./suite.js";

/** The commit of https://github.com/tc39/test262 that the known failures describe. */
export const suiteCommit = "be13516fb6441b950ba8a3df97eb34062c186972";

export interface Exclusion {
  readonly name: string;
  readonly reason: string;
  readonly applies: (test: Test) => boolean;
}

const isUnder = ({ path }: Test, ...folders: string[]): boolean =>
  folders.some((folder) => path.startsWith(`${folder}/`));

const needs = ({ features }: Test, ...wanted: string[]): boolean =>
  features.some((feature) => wanted.includes(feature));

/** A test that must not even parse never gets to use what its text names. */
const runs = (test: Test, use: RegExp): boolean =>
  test.negative?.phase !== "parse" && use.test(test.code);

const proposals = [
  "error-stack-accessor",
  "export-defer",
  "immutable-arraybuffer",
  "import-bytes",
  "import-defer",
  "import-text",
  "nonextensible-applies-to-private",
  "ShadowRealm",
  "source-phase-imports",
  "source-phase-imports-module-source",
];

/** The first that applies counts. */
export const exclusions: readonly Exclusion[] = [
  {
    name: "Intl",
    reason: "ECMA-402 is not part of GocciaScript",
    applies: (test) => isUnder(test, "intl402"),
  },
  {
    name: "staging",
    reason: "Not yet accepted into the suite",
    applies: (test) => isUnder(test, "staging"),
  },
  {
    name: "harness",
    reason: "Tests of the suite's own helpers",
    applies: (test) => isUnder(test, "harness"),
  },
  {
    name: "Annex B",
    reason: "Legacy features of web browsers",
    applies: (test) => isUnder(test, "annexB") || needs(test, "IsHTMLDDA", "legacy-regexp"),
  },
  {
    name: "proposals",
    reason: "Proposals that Goccia does not have",
    applies: (test) => needs(test, ...proposals),
  },
  {
    name: "sloppy mode and with",
    reason: "All code is strict, also what `Function` compiles",
    applies: (test) =>
      test.flags.includes("noStrict") || test.includes.includes("fnGlobalObject.js"),
  },
  {
    name: "eval",
    reason: "There is no `eval`",
    applies: (test) =>
      isUnder(test, "language/eval-code", "built-ins/eval") ||
      runs(test, /(?<![\w$.#'"`-])eval(?![\w$'"`:-])|\bthis\.eval\b|\$262\.evalScript/),
  },
  {
    name: "agents and other realms",
    reason: "A program has one thread and one realm",
    applies: (test) =>
      needs(test, "cross-realm") ||
      test.flags.includes("CanBlockIsTrue") ||
      runs(test, /\$262\.(?:agent|createRealm)/),
  },
];
