import type { Format } from "./format.js";

/** One violation a line. */
export const format: Format = function* (reports) {
  const violations = reports.flatMap((report) => report.violations);
  yield "[";
  for (const [index, violation] of violations.entries()) {
    yield `${index === 0 ? "" : ","}\n  ${JSON.stringify(violation)}`;
  }
  yield violations.length === 0 ? "]\n" : "\n]\n";
};
