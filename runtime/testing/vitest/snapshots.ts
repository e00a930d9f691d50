// https://vitest.dev/guide/snapshot. `@vitest/snapshot` runs a snapshot file as code and reads
// Node's stacks, so only its printer is used here, and the host keeps the files.

import { equals, iterableEquality, subsetEquality, type ChaiPlugin } from "@vitest/expect";
import { format, plugins, type NewPlugin, type Plugin } from "@vitest/pretty-format";
import { isMockFunction } from "@vitest/spy";
import type { Realm } from "../../engine/contract.js";
import { isObject, type Callable } from "../../engine/objects.js";
import { requireTest, type Workshop } from "../declarations.js";

const mockSerializer: NewPlugin = {
  test: isMockFunction,
  serialize(mock, config, indentation, depth, references, print) {
    const name = mock.getMockName() === "vi.fn()" ? "" : ` ${mock.getMockName()}`;
    const inner = indentation + config.indent;
    const lines = ["calls", "results"].map(
      (key) => `${inner}"${key}": ${print(mock.mock[key], config, inner, depth, references)},\n`,
    );
    return `[MockFunction${name}]${mock.mock.calls.length === 0 ? "" : ` {\n${lines.join("")}${indentation}}`}`;
  },
};

const serializers: Plugin[] = [plugins.AsymmetricMatcher, mockSerializer];

export const addSnapshotSerializer = (plugin: Plugin): void => void serializers.unshift(plugin);

const settings = {
  escapeRegex: true,
  escapeString: false,
  printBasicPrototype: false,
  printFunctionName: false,
  maxOutputLength: 2 ** 27,
};

const serialize = (value: unknown): string =>
  format(value, { ...settings, plugins: serializers }).replace(/\r\n?/g, "\n");

/** An inline snapshot of several lines is indented like the code around it. */
const withoutIndentation = (written: string): string => {
  const [, indentation = ""] = /^([^\S\n]*)\S/m.exec(written) ?? [];
  const lines = written.split("\n");
  const isBlock = lines.length > 2 && lines[0].trim() === "" && lines.at(-1)!.trim() === "";
  const isIndented = lines
    .slice(1, -1)
    .every((line) => line === "" || line.startsWith(indentation));
  return isBlock && isIndented
    ? lines.map((line) => line.slice(indentation.length)).join("\n")
    : written;
};

/** The snapshot shows a property's matcher in the place of its value. */
const merged = (value: unknown, properties: unknown): unknown => {
  if (!isObject(value) || !isObject(properties) || "$$typeof" in properties) return properties;
  const copy = Object.assign(Array.isArray(value) ? [] : {}, value);
  for (const key of Object.keys(properties)) copy[key] = merged(value[key], properties[key]);
  return copy;
};

export const snapshotPlugin =
  ({ host }: Realm, workshop: Workshop): ChaiPlugin =>
  ({ Assertion }, utilities) => {
    const { failures } = workshop;
    const counts = new Map<string, number>();

    const thrownBy = (assertion: object, subject: unknown, site: Error): unknown => {
      if (utilities.flag(assertion, "promise") && typeof subject !== "function") return subject;
      try {
        (subject as Callable)();
      } catch (thrown) {
        return thrown;
      }
      throw failures.explain(site, "expected the function to throw");
    };

    const match = (assertion: object, name: string, given: unknown[]): void => {
      const site: Error = utilities.flag(assertion, "site") ?? failures.here();
      const test = requireTest(workshop, name);
      if (utilities.flag(assertion, "negate")) throw new Error(`${name} cannot be used with .not`);
      const subject: unknown = utilities.flag(assertion, "object");
      let value = name.startsWith("toThrow") ? thrownBy(assertion, subject, site) : subject;
      if (isObject(given[0])) {
        const properties = given.shift();
        if (!equals(value, properties, [iterableEquality, subsetEquality]))
          throw failures.explain(site, "The snapshot's properties do not match", {
            received: serialize(value),
            expected: serialize(properties),
          });
        value = merged(value, properties);
      }
      const isInline = name.includes("Inline");
      const written = isInline ? (given.shift() as string | undefined) : undefined;
      const title = [...test.path, ...given.filter(Boolean).slice(0, 1)].join(" > ");
      counts.set(title, (counts.get(title) ?? 0) + 1);
      const key = `${title} ${counts.get(title)}`;
      const received = serialize(value);
      const inline = isInline
        ? {
            expected: written === undefined ? null : withoutIndentation(written),
            place: failures.describe(site).frames[0] ?? null,
          }
        : null;
      const refusal = host.call("matchSnapshot", { key, received, inline });
      if (refusal === null) return;
      const { message, expected } = refusal;
      throw failures.explain(site, message, expected === null ? null : { received, expected });
    };

    for (const start of ["toMatch", "toThrowErrorMatching"]) {
      for (const name of [`${start}Snapshot`, `${start}InlineSnapshot`]) {
        utilities.addMethod(
          Assertion.prototype,
          name,
          function (this: object, ...given: unknown[]) {
            try {
              match(this, name, given);
            } catch (error) {
              if (!utilities.flag(this, "soft")) throw error;
              requireTest(workshop, name).failLater(error);
            }
          },
        );
      }
    }

    // A matcher behind these runs in a later job, when the test's frames are gone.
    for (const name of ["resolves", "rejects"]) {
      const { get } = Object.getOwnPropertyDescriptor(Assertion.prototype, name)!;
      Object.defineProperty(Assertion.prototype, name, {
        get() {
          utilities.flag(this, "site", failures.here());
          return get!.call(this);
        },
      });
    }
  };
