// What programs and configs of the original engine's 0.13 rely on.

import { execSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "chai";
import { modes } from "../../dist/sandbox/job.js";
import { command, goccia, inTemporaryFolder, node } from "../support/cli.js";

const run = (files, ...flags) =>
  inTemporaryFolder(files, (cwd) => goccia(["run", "main.js", ...flags], { cwd }));

const printsEverywhere = async (files, flags, expected) => {
  for (const mode of modes) {
    const { stdout, stderr } = await run(files, ...flags, `--mode=${mode}`);
    expect(stdout + stderr, mode).to.equal(expected);
  }
};

const attempt =
  "const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };";

describe("--preset=original", () => {
  it("profiles one call of each benchmark under --profile-deterministic", () =>
    inTemporaryFolder(
      { "b.js": 'const work = () => 1; bench("once", () => work());' },
      async (cwd) => {
        const flags = ["--preset=original", "--profile-deterministic", "--profile-output=p.json"];
        await goccia(["bench", "b.js", ...flags], { cwd });
        const { functions, opcodes } = JSON.parse(readFileSync(join(cwd, "p.json"), "utf8"));
        expect(functions.find(({ name }) => name === "work").calls).to.equal(1);
        expect(opcodes).not.to.have.length(0);
      },
    ));

  it("gives a JSON file a default export, and lists the runtime's globals", () =>
    printsEverywhere(
      {
        "main.js": `import config, { port } from "./config.json"; import own from "./own.json";
          const listed = ["EventTarget", "fetch", "Temporal", "setTimeout"].map((name) => Goccia.runtimeGlobals.includes(name));
          console.log(config, port, own, ...listed);`,
        "config.json": '{ "port": 80 }',
        "own.json": '{ "default": 1 }',
      },
      ["--preset=original"],
      "{ port: 80 } 80 1 true true false false\n",
    ));

  it("takes the original's config keys, and reads an entry as a script unless it imports", async () => {
    const config = {
      "goccia.json": '{ "compat-non-strict-mode": true, "warning-unsupported-features": true }',
    };
    const script = {
      ...config,
      "main.js": 'console.log(this === globalThis, parseInt("7"), { a: { b: { c: { d: 1 } } } });',
    };
    expect((await run(script, "--preset=original")).stdout.replace(/\s+/g, " ")).to.equal(
      "true 7 { a: { b: { c: { d: 1 } } } } ",
    );
    const module = {
      "main.js": 'import seven from "./seven.js"; console.log(seven);',
      "seven.js": "export default 7;",
    };
    expect((await run(module, "--preset=original")).stdout).to.equal("7\n");
    expect((await run({ ...config, "main.js": "with ({}) {}" })).stderr).to.include("'with'");
  });
});

describe("the original's modules", () => {
  const files = {
    "main.js": `
      import { parse } from "goccia:csv";
      import * as semver from "goccia:semver";
      import { default as text } from "./query.sql" with { type: "text" };
      import { default as bytes } from "./query.sql" with { type: "bytes" };
      console.log(parse("a\\n1")[0].a, semver.inc("1.0.0", "minor"), text, bytes.join());`,
    "query.sql": "é",
  };

  it("run on each backend, lint clean, and go into a bundle and a .gbc file", async () => {
    const expected = "1 1.1.0 é 195,169\n";
    await printsEverywhere(files, [], expected);
    await inTemporaryFolder(files, async (cwd) => {
      expect((await goccia(["lint", "main.js"], { cwd })).status).to.equal(0);
      for (const output of ["out.mjs", "out.gbc"])
        await goccia(["build", "main.js", "-o", output], { cwd });
      expect((await node(["out.mjs"], { cwd })).stdout).to.equal(expected);
      expect((await goccia(["run", "out.gbc"], { cwd })).stdout).to.equal(expected);
    });
  });

  it("say which command has them", async () => {
    expect((await run({ "main.js": 'import "goccia:test";' })).stderr).to.include(
      "with goccia test",
    );
  });

  it("can be defined by flags, a manifest and a config", () =>
    printsEverywhere(
      {
        "main.js":
          'import { a } from "host:lib/a"; import { version } from "host:data"; import { default as bytes } from "host:bytes"; console.log(a, version, bytes.join());',
        "goccia.json":
          '{ "modules": { "host:data": { "type": "json", "content": { "version": 3 } } } }',
        "more.yaml":
          '"host:bytes": { type: bytes, content: AQID }\n"host:lib/b": { content: "export const b = 1;" }',
      },
      ["--modules=more.yaml", '--module=host:lib/a=export { b as a } from "./b";'],
      "1 3 1,2,3\n",
    ));
});

describe("import defer", () => {
  const files = {
    "main.js": `import defer * as lazy from "./lazy.js"; ${attempt}
      const late = await import.defer("./fails.js");
      console.log("main", lazy[Symbol.toStringTag]);
      console.log(lazy.value, attempt(() => "a" in late), attempt(() => late.a));
      await import.source("./lazy.js").catch(({ name }) => console.log(name));`,
    "lazy.js": 'import "./waits.js"; console.log("lazy"); export const value = 1;',
    "waits.js": 'await 0; console.log("waits");',
    "fails.js": "throw new RangeError();",
  };
  const expected = "waits\nmain Deferred Module\nlazy\n1 RangeError RangeError\nSyntaxError\n";

  it("evaluates a module on first use, and what awaits before", () =>
    printsEverywhere(files, [], expected));

  it("works in a .gbc file, and is refused in a bundle", () =>
    inTemporaryFolder(files, async (cwd) => {
      await goccia(["build", "main.js", "-o", "out.gbc"], { cwd });
      expect(await goccia(["run", "out.gbc"], { cwd })).to.include({ stdout: expected });
      expect((await goccia(["build", "main.js"], { cwd })).stderr).to.include(
        "cannot hold 'import defer'",
      );
    }));
});

describe("an immutable ArrayBuffer", () => {
  const frozen = `${attempt}
    const source = Uint8Array.of(1, 2, 3, 4).buffer, buffer = source.transferToImmutable();
    const bytes = new Uint8Array(buffer), data = new DataView(buffer);`;
  const prints = (program, expected, ...flags) =>
    printsEverywhere({ "main.js": frozen + program }, ["--preset=original", ...flags], expected);

  it("is read like any other", () =>
    prints(
      `console.log(source.detached, buffer.immutable, new ArrayBuffer(1).immutable, ArrayBuffer.isView(bytes));
      console.log(bytes, bytes.subarray(1, -1), bytes.map((byte) => byte * 2).join(), data.getUint16(0), bytes.toHex());
      console.log(structuredClone(bytes), new TextDecoder().decode(bytes).length, bytes.constructor === Uint8Array);
      const part = buffer.sliceToImmutable(2);
      console.log(part.immutable, ...new Uint8Array(part), buffer.slice().immutable, structuredClone(data).getUint8(3));`,
      `true true false true
Uint8Array(4) [ 1, 2, 3, 4 ] Uint8Array(2) [ 2, 3 ] 2,4,6,8 258 01020304
Uint8Array(4) [ 1, 2, 3, 4 ] 4 true
true 3 4 false 4\n`,
    ));

  it("is changed by no view, callback or transfer, also under a limit on memory", () =>
    prints(
      `bytes[0] = bytes.subarray(1)[0] = new Int16Array(buffer)[1] = 9;
      bytes.forEach((_, index, array) => (array[index] = 9));
      bytes.reduce((_, __, index, array) => (array[index] = 9), 0);
      const writes = [() => bytes.fill(9), () => bytes.set([9]), () => bytes.reverse(), () => data.setUint8(0, 9),
        () => Uint8Array.prototype.fill.call(bytes, 9), () => Atomics.store(bytes, 0, 9), () => bytes.setFromHex("09"),
        () => Object.defineProperty(bytes, 0, { value: 9 }), () => buffer.transfer(), () => buffer.transferToImmutable()];
      console.log(...new Set(writes.map(attempt)), attempt(() => structuredClone(0, { transfer: [buffer] })), ...bytes);`,
      "TypeError DataCloneError 1 2 3 4\n",
      "--max-memory=64MB",
    ));

  it("is absent without its flag", () =>
    printsEverywhere(
      { "main.js": "console.log(new ArrayBuffer(1).immutable);" },
      [],
      "undefined\n",
    ));
});

describe("ShadowRealm", () => {
  const flag = "--unsafe-shadowrealm";

  it("has its own globals and modules, and passes only primitives and functions", () =>
    printsEverywhere(
      {
        "main.js": `import { next } from "./count.js"; ${attempt}
          const realm = new ShadowRealm();
          realm.evaluate("Array.prototype.mark = 1; const own = 1;");
          console.log([].mark, realm.evaluate("[].mark"), realm.evaluate("typeof own"), realm.evaluate("(f) => f(20) + 2")((n) => n * 2));
          console.log(...["[]", "throw 1", "1 +", "(() => {}).constructor('')"].map((text) => attempt(() => realm.evaluate(text))));
          console.log(next(), next(), (await realm.importValue("./count.js", "next"))());`,
        "count.js": "let count = 0; export const next = () => ++count;",
      },
      [flag],
      "undefined 1 undefined 42\nTypeError TypeError SyntaxError TypeError\n1 2 1\n",
    ));

  it("is absent without its flag, and spends the run's limits", async () => {
    expect((await run({ "main.js": "new ShadowRealm();" })).stderr).to.include(flag);
    const loop = "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({}) }) })";
    const endless = { "main.js": `new ShadowRealm().evaluate(${JSON.stringify(`${loop};`)});` };
    expect((await run(endless, flag, "--max-instructions=10000")).stderr).to.include(
      "InstructionLimitError",
    );
    expect(
      (await run({ "main.js": `${loop} new ShadowRealm();` }, flag, "--max-memory=16MB")).stderr,
    ).to.match(/memory/i);
  });
});

describe("the original's limits on fetch", () => {
  it("bound a body, and refuse a private address", async () => {
    const server = createServer((_, response) => response.end("x".repeat(100))).listen(
      0,
      "127.0.0.1",
    );
    await once(server, "listening");
    const files = {
      "main.js": `console.log((await (await fetch("http://127.0.0.1:${server.address().port}/")).text()).length);`,
    };
    const fetching = (flag) => run(files, "--allowed-host=127.0.0.1", flag);
    try {
      expect((await fetching("--fetch-max-response-bytes=100")).stdout).to.equal("100\n");
      expect((await fetching("--fetch-max-response-bytes=99")).stderr).to.include(
        "limit of 99 bytes",
      );
      expect((await fetching("--fetch-deny-private-ranges")).stderr).to.include(
        "is a private address",
      );
    } finally {
      server.close();
    }
  });
});

describe("the original's habits", () => {
  it("a program is piped into bare goccia, and flags come before the file", () =>
    inTemporaryFolder({ "main.js": "6 * 7" }, async (cwd) => {
      expect(`${execSync(`echo "console.log(1);" | "${process.execPath}" "${command}"`)}`).to.equal(
        "1\n",
      );
      expect((await goccia(["--print", "--asi", "main.js"], { cwd })).stdout).to.equal("42\n");
    }));

  it("a benchmark is a generator, and has two reports", () =>
    inTemporaryFolder(
      {
        "a.js": `import { bench, group } from "goccia:microbench";
          group("sums", () => bench("one", { *run() { try { yield () => 1 + 1; } finally { console.log("closed"); } } }.run));`,
      },
      async (cwd) => {
        const env = { GOCCIA_BENCH_CALIBRATION_MS: "1", GOCCIA_BENCH_ROUNDS: "1" };
        const { stdout } = await goccia(
          ["bench", "a.js", "--format=csv", "--output=a.csv", "--format=text"],
          { cwd, env },
        );
        expect(stdout).to.include("closed").and.include("one");
        expect(readFileSync(join(cwd, "a.csv"), "utf8")).to.include("sums,one");
      },
    ));
});

describe("--host-environment", () => {
  const provider = `let turns = 0n;
    export const epochNanoseconds = () => 1_700_000_000_000_000_000n;
    export const monotonicNanoseconds = () => (turns += 1_500_000n);
    export const timeZoneIdentifier = () => "Asia/Tokyo";
    export const random = (stream) => (stream === 0n ? 0.25 : 0.75);`;
  const main = `console.log(Date.now(), new Date().getHours(), Temporal.Now.timeZoneId());
    console.log(performance.now(), performance.now(), Math.random());`;
  const flag = "--host-environment=host.js";

  it("gives the clocks, the zone and chance", () =>
    printsEverywhere(
      { "main.js": main, "host.js": provider },
      [flag],
      "1700000000000 7 Asia/Tokyo\n1.5 3 0.25\n",
    ));

  it("names what is wrong with it", async () => {
    const errorOf = async (text, ...flags) =>
      (await run({ "main.js": main, "host.js": text }, flag, ...flags)).stderr;
    expect(await errorOf("")).to.include("'epochNanoseconds' must be exported");
    expect(await errorOf(provider.replace("Asia", "Mars"))).to.include("not 'Mars/Tokyo'");
    expect(await errorOf(provider.replace("0.25", "1"))).to.include("from 0 up to 1");
    expect(await errorOf(provider, "--deterministic")).to.include("leave one out");
  });
});
