// What programs written against a release rely on. An entry here is added to, and never changed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { allFlags, namesOf } from "../dist/project/options/flags.js";
import { goccia, root } from "./support/index.js";

const folder = join(root, "spec", "fixtures", "contract");
const released = JSON.parse(readFileSync(join(folder, "released.json"), "utf8"));

/** Every path to a leaf, with the items of an array as one. */
const pathsIn = (value, path = "") => {
  if (Array.isArray(value))
    return [...new Set(value.flatMap((item) => pathsIn(item, `${path}[]`)))];
  if (typeof value !== "object" || value === null) return [path];
  return Object.entries(value).flatMap(([key, member]) => pathsIn(member, `${path}.${key}`));
};

const under = (path, keys) => keys.split(" ").map((key) => `${path}.${key}`);

const compactPaths = (path) => [
  ...under(path, "ok output[]"),
  ...under(`${path}.error`, "type message line column fileName suggestion stack"),
  ...under(`${path}.timing`, "lex_ns parse_ns compile_ns exec_ns total_ns"),
];

const fullPaths = (path) => [
  ...under(path, "stdout stderr"),
  ...under(
    `${path}.memory.gc`,
    "liveBytes startLiveBytes endLiveBytes peakLiveBytes deltaLiveBytes allocatedDuringRunBytes",
  ),
  ...under(
    `${path}.memory.gc`,
    "maxBytes startObjectCount endObjectCount collections collectedObjects",
  ),
  ...under(`${path}.memory.heap`, "startAllocatedBytes endAllocatedBytes deltaAllocatedBytes"),
  ...under(`${path}.memory.heap`, "startFreeBytes endFreeBytes deltaFreeBytes"),
];

describe("the public contract", () => {
  for (const [specifier, names] of Object.entries(released.exports)) {
    it(`${specifier} has its exports`, async () => {
      const present = Object.keys(await import(specifier));
      // Only compiled code imports the helpers, so one may be added without a decision.
      if (specifier === "goccia/runtime") expect(present).to.include.members(names);
      else expect(present).to.have.members(names);
    });
  }

  it("a host that was written against the released types compiles", async () => {
    const { default: typescript } = await import("typescript");
    const program = typescript.createProgram([join(folder, "host.ts")], {
      strict: true,
      module: typescript.ModuleKind.NodeNext,
      target: typescript.ScriptTarget.ES2022,
      lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"],
      types: [],
      skipDefaultLibCheck: true,
    });
    const messages = typescript
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText, " "));
    expect(messages).to.deep.equal([]);
  });

  it("each command has its flags", () => {
    for (const [command, spellings] of Object.entries(released.flags)) {
      const present = allFlags
        .filter(({ commands }) => commands.includes(command))
        .flatMap((flag) => [...namesOf(flag).map((name) => `--${name}`), `-${flag.short}`]);
      expect(present, command).to.include.members(spellings);
    }
  });

  it("the envelope has its keys", async () => {
    const pathsOf = async (form) => {
      const input = 'console.log("line"); throw new Error("no");';
      return pathsIn(JSON.parse((await goccia(["run", `--output=${form}`], { input })).stdout));
    };
    const compact = [
      ...["", ".files[]"].flatMap(compactPaths),
      ...under(".workers", "used available parallel"),
      ...under(".files[]", "fileName result"),
    ];
    expect(await pathsOf("compact-json")).to.have.members(compact);
    expect(await pathsOf("json")).to.have.members([
      ...compact,
      ...["", ".files[]"].flatMap(fullPaths),
      ...under(".build", "version date commit os arch"),
    ]);
  });
});
