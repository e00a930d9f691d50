// https://console.spec.whatwg.org/, with Goccia's prefixes. Printing strings and
// numbers loads nothing more.

import type { Environment, Outside } from "../environment.js";
import type { part as inspection } from "../inspect/inspect.part.js";
import {
  createObject,
  numberToFixed,
  stringIncludes,
  stringSlice,
} from "../../engine/primordials.js";
import { toText } from "../support/operations.js";
import { defineTag } from "../support/properties.js";
import { indentLines } from "../support/text.js";

type Stream = "stdout" | "stderr";

/** Null where some value needs the inspector. */
const formatSimply = (values: readonly unknown[]): string | null => {
  let text = "";
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const isPlain =
      typeof value === "string"
        ? index > 0 || values.length === 1 || !stringIncludes(value, "%")
        : typeof value === "boolean" || (typeof value === "number" && 1 / value !== -Infinity);
    if (!isPlain) return null;
    text += index === 0 ? `${value}` : ` ${value}`;
  }
  return text;
};

const formatDuration = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${+numberToFixed(milliseconds, 3)}ms`
    : `${numberToFixed(milliseconds / 1000, 3)}s`;

export const createConsole = (
  { host, lifecycle }: Outside,
  { part, settings }: Environment,
): object => {
  const counts: Record<string, number> = createObject(null);
  const timers: Record<string, number | undefined> = createObject(null);
  let indentation = "";

  const inspector = () => part<typeof inspection>("inspect");
  const { now } = lifecycle;
  const format = (values: readonly unknown[]) => formatSimply(values) ?? inspector().format(values);

  const print = (method: string, text: string, stream: Stream = "stdout"): void => {
    host.call("print", method, stream, indentation + indentLines(text, indentation));
  };

  const labelled = (label: string, values: readonly unknown[], separator = " "): string =>
    values.length === 0 ? label : label + separator + format(values);

  /** A script that was written for Node expects its lines as they are. */
  const prefixed = (label: string, values: readonly unknown[]): string =>
    settings.nodeApis ? format(values) : labelled(label, values);

  const printTimer = (method: string, name: string, values: readonly unknown[]): void => {
    const start = timers[name];
    if (start === undefined) print(method, `Warning: Timer '${name}' does not exist`, "stderr");
    else print(method, labelled(`${name}: ${formatDuration(now() - start)}`, values));
  };

  const group = (...values: unknown[]): void => {
    if (values.length > 0) print("group", format(values));
    indentation += "  ";
  };

  const console = {
    log: (...values: unknown[]) => print("log", format(values)),
    info: (...values: unknown[]) => print("info", prefixed("Info:", values)),
    debug: (...values: unknown[]) => print("debug", prefixed("Debug:", values)),
    warn: (...values: unknown[]) => print("warn", prefixed("Warning:", values), "stderr"),
    error: (...values: unknown[]) => print("error", prefixed("Error:", values), "stderr"),
    trace: (...values: unknown[]) => print("trace", labelled("Trace", values, ": "), "stderr"),
    assert(condition: unknown = false, ...values: unknown[]): void {
      if (!condition) print("assert", labelled("Assertion failed", values, ": "), "stderr");
    },
    dir(value: unknown = undefined, options: object = {}): void {
      print("dir", inspector().inspect(value, options));
    },
    table(data: unknown = undefined, columns: unknown = undefined): void {
      print("table", inspector().table(data, columns));
    },
    count(label: unknown = "default"): void {
      const name = toText(label);
      counts[name] = (counts[name] ?? 0) + 1;
      print("count", `${name}: ${counts[name]}`);
    },
    countReset(label: unknown = "default"): void {
      counts[toText(label)] = 0;
    },
    time(label: unknown = "default"): void {
      timers[toText(label)] ??= now();
    },
    timeLog(label: unknown = "default", ...values: unknown[]): void {
      printTimer("timeLog", toText(label), values);
    },
    timeEnd(label: unknown = "default"): void {
      const name = toText(label);
      printTimer("timeEnd", name, []);
      timers[name] = undefined;
    },
    group,
    groupCollapsed: group,
    groupEnd(): void {
      indentation = stringSlice(indentation, 2);
    },
    clear(): void {},
  };
  defineTag(console, "console");
  return console;
};
