// Runs the manual. CONTRIBUTING.md says how a block is marked.

import { exec } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { command, goccia, inTemporaryFolder, modes, node, root } from "../support/index.js";
import { blocksOf, pages } from "./pages.js";

const programLanguages = ["js", "jsx", "ts", "tsx"];
const gocciaCommand = /(^|\| |&& )(?:npx )?goccia /g;

const write = (folder, name, text) => {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
  return name;
};

const save = (folder, { line, language, code }, kind = "") =>
  write(folder, `line-${line}${kind}.${language}`, code);

const expectSuccess = ({ status, stdout, stderr }, { line, expected }) => {
  expect(status, `line ${line}: ${stderr}${stdout}`).to.equal(0);
  if (expected !== undefined) expect(stdout, `line ${line}`).to.equal(expected);
};

/** Programs with the same flags share a process for each backend. */
const runPrograms = async (blocks, folder) => {
  const names = blocks.map((block) => save(folder, block));
  for (const mode of modes) {
    const words = ["run", ...names, `--mode=${mode}`, "--output=json", ...blocks[0].flags];
    const { stdout, stderr } = await goccia(words, { cwd: folder });
    expect(stdout, stderr).to.not.equal("");
    for (const [index, file] of JSON.parse(stdout).files.entries()) {
      const result = {
        ...file,
        status: file.ok ? 0 : 1,
        stderr: `${mode}: ${file.error?.message}`,
      };
      expectSuccess(result, blocks[index]);
    }
  }
};

const lintPrograms = async (blocks, folder) => {
  const names = blocks.map((block) => save(folder, block));
  const { stdout, stderr } = await goccia(["lint", ...names, "--format=json", ...blocks[0].flags], {
    cwd: folder,
  });
  expect(stdout, stderr).to.not.equal("");
  for (const [index, { line, rejected }] of blocks.entries()) {
    const found = JSON.parse(stdout).filter(({ fileName }) => fileName === names[index]);
    expect(
      found.map(({ code }) => code),
      `line ${line}`,
    ).to.include(rejected);
  }
};

const runShellLine = (line, cwd) => {
  const local = line
    .replace(/\s+#.*/, "")
    .replace(gocciaCommand, `$1"${process.execPath}" "${command}" `);
  return new Promise((resolve) => {
    const child = exec(local, { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end();
  });
};

const runShell = async (block, folder) => {
  const lines = block.code
    .split("\n")
    .filter(
      (line) =>
        (line.search(gocciaCommand) >= 0 || /^node \S+\.mjs/.test(line)) &&
        !line.endsWith("# interactive"),
    );
  let shown = "";
  for (const line of lines) {
    const { status, stdout, stderr } = await runShellLine(line, folder);
    expect(status, `${line}\n${stderr}${stdout}`).to.equal(
      Number(/# exits (\d)$/.exec(line)?.[1] ?? 0),
    );
    shown += stdout + (status === 0 ? "" : stderr);
  }
  if (block.expected !== undefined && lines.length > 0)
    expect(shown, `line ${block.line}`).to.equal(block.expected);
};

const runAlone = async (block, folder) => {
  const { words, flags, code } = block;
  if (block.language === "sh") return runShell(block, folder);
  if (words.includes("node")) {
    const name = write(
      folder,
      `line-${block.line}.${/^const .* = require\(/m.test(code) ? "cjs" : "mjs"}`,
      code,
    );
    return expectSuccess(await node([name], { cwd: folder }), block);
  }
  const tool = words.includes("test") ? "test" : "bench";
  const env = { GOCCIA_BENCH_CALIBRATION_MS: "5", GOCCIA_BENCH_ROUNDS: "1" };
  const result = await goccia([tool, save(folder, block, `.${tool}`), ...flags], {
    cwd: folder,
    env,
  });
  expectSuccess(result, { line: block.line });
};

const runPage = async (blocks, folder) => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules", "goccia"), "junction");
  const batches = new Map();
  const flush = async () => {
    for (const batch of batches.values())
      await (batch[0].rejected ? lintPrograms : runPrograms)(batch, folder);
    batches.clear();
  };
  for (const block of blocks) {
    const { language, words, file, code } = block;
    if (block.excerptOf !== undefined) {
      expect(readFileSync(join(root, block.excerptOf), "utf8"), `line ${block.line}`).to.include(
        code,
      );
    } else if (file !== undefined) {
      await flush();
      write(folder, file, code);
    } else if (
      language === "sh" ||
      ["node", "test", "bench"].some((word) => words.includes(word))
    ) {
      await runAlone(block, folder);
    } else if (programLanguages.includes(language)) {
      const key = [block.rejected !== undefined, ...block.flags].join(" ");
      batches.set(key, [...(batches.get(key) ?? []), block]);
    }
  }
  await flush();
};

describe("the manual's examples", function () {
  this.timeout(180_000);
  for (const page of pages) {
    const blocks = blocksOf(page);
    if (blocks.length > 0)
      it(`work in ${page.name}`, () => inTemporaryFolder({}, (folder) => runPage(blocks, folder)));
  }
});
