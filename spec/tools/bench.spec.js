import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { summarise } from "../../dist/runtime/benchmarking/statistics.js";
import { goccia, inTemporaryFolder, itOnEachBackend } from "../support/index.js";
import { endlessLoop, gocciaIn } from "./support.js";

/** No calibration, so the number of calls is known: 2 to warm up, 4 to calibrate, 3 rounds of 4. */
const env = {
  GOCCIA_BENCH_WARMUP: "2",
  GOCCIA_BENCH_CALIBRATION_MS: "0",
  GOCCIA_BENCH_CALIBRATION_BATCH: "4",
  GOCCIA_BENCH_ROUNDS: "3",
};

const bench = (input, words = [], overrides = {}) =>
  goccia(["bench", ...words], { input, env: { ...env, ...overrides } });

describe("goccia bench", () => {
  itOnEachBackend("runs each phase as often as the environment says", async (mode) => {
    const source = `
      suite("outer", () => suite("inner", () => bench("sync", {
        setup: () => ({ calls: 0 }),
        run: (state) => state.calls++,
        teardown: ({ calls }) => console.log("sync", calls),
      })));
      console.log(runBenchmarks().results[0].iterations);
      let finished = 0;
      bench("async", async () => { await null; await null; finished++; });
      console.log((await runBenchmarks()).totalBenchmarks, finished);
      bench("left to the runner", () => {});`;
    const { status, stdout } = await bench(source, [`--mode=${mode}`, "--format=json"]);
    const { ok, output, totalBenchmarks, files } = JSON.parse(stdout);
    expect({ status, ok, totalBenchmarks }).to.eql({ status: 0, ok: true, totalBenchmarks: 3 });
    expect(output).to.eql(["sync 18", "4", "2 18"]);
    const [first] = files[0].benchmarks;
    expect(first).to.include({ suite: "outer > inner", name: "sync", iterations: 4 });
    expect(first.opsPerSec).to.be.within(first.minOpsPerSec, first.maxOpsPerSec);
    expect(first.opsPerSec * first.meanMs).to.be.closeTo(1000, 1e-6);
  });

  it("draws bars, and goes on after a benchmark that throws", async () => {
    const source = `suite("s", () => {
      bench("broken", { run: () => null.x, teardown: () => console.log("torn down") });
      bench("fine", () => 1);
    });`;
    const { status, stdout, stderr } = await bench(source, ["--deterministic"], {
      GOCCIA_BENCH_CALIBRATION_MS: "1",
    });
    expect(status).to.equal(1);
    expect(stdout)
      .to.include("torn down\n")
      .and.match(/broken {2}TypeError/);
    expect(stdout).to.match(/fine {4}█{20} {2}[\d,.]+ ops\/sec +±[\d.]+%/);
    expect(stdout)
      .to.match(/parse .*compile .*execute /)
      .and.include("2 benchmarks in");
    expect(stderr).to.include("--> <stdin>:2:");
  });

  it("writes CSV in which names stay text", () =>
    inTemporaryFolder(
      { "a.js": `suite('=SUM(A1)', () => bench('a,"b"', () => 1));` },
      async (cwd) => {
        const { stdout } = await goccia(["bench", "a.js", "--format=csv", "--output=a.csv"], {
          cwd,
          env,
        });
        const [heading, row] = readFileSync(join(cwd, "a.csv"), "utf8").split("\n");
        expect(stdout).to.equal("");
        expect(heading).to.equal(
          "file,suite,name,ops_per_sec,variance_percentage,mean_ms,iterations,setup_ms,teardown_ms,error",
        );
        expect(row).to.match(/^a\.js,'=SUM\(A1\),"a,""b""",[^,]+,[^,]+,[^,]+,4,0,0,$/);
      },
    ));

  it("names the benchmark that a timeout stopped, and still runs the other files", async () => {
    const files = {
      "a.js": `bench("hang", () => { ${endlessLoop} });`,
      "b.js": 'bench("b", () => 1);',
    };
    const words = ["bench", ".", "--format=text", "--max-instructions=100000", "--jobs=2"];
    const { status, stdout } = await gocciaIn(files, words, { env });
    expect(status).to.equal(1);
    expect(stdout).to.match(/^hang: ERROR Execution exceeded.*\nb: [\d,.]+ ops\/sec/);
  });

  it("refuses a wrong setting, and fails without a benchmark", async () => {
    const wrong = await bench("", [], { GOCCIA_BENCH_ROUNDS: "51" });
    expect(wrong.status).to.equal(2);
    expect(wrong.stderr).to.include("GOCCIA_BENCH_ROUNDS must be a whole number from 1 to 50");
    const empty = await bench("1;");
    expect(empty.status).to.equal(1);
    expect(empty.stderr).to.include("No benchmark was found");
  });

  it("drops outliers before it takes the median and the variation", () => {
    expect(summarise([11, 9, 1000, 9, 11])).to.eql({
      median: 10,
      least: 9,
      most: 11,
      variation: 10,
    });
  });
});
