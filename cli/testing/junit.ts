// https://github.com/testmoapp/junitxml

import type { ConsoleEntry } from "../../sandbox/job.js";
import { describeError } from "./describe-error.js";
import {
  fullName,
  tally,
  type FileResult,
  type RunResult,
  type TestResult,
} from "../../toolchain/test/results.js";

/** https://www.w3.org/TR/xml/#charsets. Not even a reference may stand for one of these. */
const outsideXml = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const escape = (text: string, special: RegExp): string =>
  text
    .replace(outsideXml, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(special, (found) => `&#${found.charCodeAt(0)};`);

const attributesOf = (attributes: Record<string, string | number>): string =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escape(String(value), /[<>&"\t\n\r]/g)}"`)
    .join("");

/** `content` is text, or child elements. */
const element = (
  depth: number,
  name: string,
  attributes: Record<string, string | number>,
  content: string | readonly string[] = "",
): string => {
  const indent = "  ".repeat(depth);
  const start = `${indent}<${name}${attributesOf(attributes)}`;
  if (content.length === 0) return `${start}/>\n`;
  const inner =
    typeof content === "string" ? escape(content, /[<>&\r]/g) : `\n${content.join("")}${indent}`;
  return `${start}>${inner}</${name}>\n`;
};

const totalsOf = (files: readonly FileResult[], milliseconds: number) => {
  const { passed, failed, skipped } = tally(files);
  const tests = passed + failed + skipped;
  return { tests, failures: failed, errors: 0, skipped, time: seconds(milliseconds) };
};

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

const verdictOf = ({ status, errors }: TestResult): string[] => {
  if (status !== "failed") return status === "skipped" ? [element(3, "skipped", {})] : [];
  const { message, type } = errors[0];
  const details = errors.map((error) => describeError(error, null)).join("\n\n");
  return [element(3, "failure", { message, type }, details)];
};

const outputOf = (output: readonly ConsoleEntry[], stream: string, name: string): string[] => {
  const lines = output.filter((entry) => entry.stream === stream).map(({ text }) => `${text}\n`);
  return lines.length === 0 ? [] : [element(2, name, {}, lines.join(""))];
};

const suiteOf = (file: FileResult): string => {
  const { fileName, tests, output, milliseconds } = file;
  const cases = tests.map((test) => {
    const name = fullName(test) || fileName;
    const attributes = { classname: fileName, name, time: seconds(test.milliseconds) };
    return element(2, "testcase", attributes, verdictOf(test));
  });
  return element(1, "testsuite", { name: fileName, ...totalsOf([file], milliseconds) }, [
    ...cases,
    ...outputOf(output, "stdout", "system-out"),
    ...outputOf(output, "stderr", "system-err"),
  ]);
};

export const junitReport = ({ files, milliseconds }: RunResult): string => {
  const suites = files.filter(({ tests }) => tests.length > 0).map(suiteOf);
  const attributes = { name: "goccia test", ...totalsOf(files, milliseconds) };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(0, "testsuites", attributes, suites)}`;
};
