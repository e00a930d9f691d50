// How fast programs run, on each backend and as a bundle.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, geometricMean, goccia, limits, pathOf, peer, race } from "../measure.js";

const plainWorkloads = () =>
  readdirSync(pathOf("workloads"))
    .filter((name) => name.endsWith(".js"))
    .map((name) => name.slice(0, -".js".length))
    .map((name) => ({
      name,
      file: pathOf(`workloads/${name}.js`),
      expected: readFileSync(pathOf(`workloads/${name}.expected.txt`), "utf8"),
    }));

const frontEndSources = () =>
  ["syntax", "analysis"].flatMap((folder) =>
    readdirSync(pathOf(`../compiler/${folder}`), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => [name, readFileSync(pathOf(`../compiler/${folder}/${name}`), "utf8")]),
  );

/**
 * Programs that no peer runs as they stand. Every engine gets the same bundle and must print what
 * Node prints, but Goccia's backends get the source of `features`, whose syntax is their work.
 */
const builtWorkloads = (folder) => {
  const sources = join(folder, "sources.js");
  writeFileSync(sources, `export const sources = ${JSON.stringify(frontEndSources())};\n`);
  const flags = [
    "--compat-all",
    `--allow-read=${folder}`,
    `--allow-read=${pathOf("..")}`,
    `--allow-read=${pathOf("../node_modules")}`,
    `--alias=sources=${sources}`,
    `--alias=yaml=${pathOf("../node_modules/yaml/browser/index.js")}`,
    `--alias=@eslint-community/regexpp=${pathOf("../node_modules/@eslint-community/regexpp/index.mjs")}`,
  ];
  return ["features", "library", "parser"].map((name) => ({
    name,
    file: pathOf(`programs/${name}.js`),
    flags,
  }));
};

/** Packages from npm, at work. Every engine gets the same bundle of each. */
const libraryWorkloads = () =>
  readdirSync(pathOf("libraries"))
    .filter((name) => name !== "inputs.js")
    .map((name) => ({
      name: name.slice(0, -".js".length),
      file: pathOf(`libraries/${name}`),
      flags: ["--compat-all", "--unsafe-function-constructor"],
      isLibrary: true,
    }));

const commandsFor = ({ name, file, flags, isLibrary }, folder) => {
  const bundle = join(folder, `${name}.mjs`);
  execute(
    goccia(
      "build",
      file,
      "-o",
      bundle,
      ...(flags ?? []),
      ...(isLibrary ? ["--platform=browser"] : []),
    ),
  );
  const standard = flags === undefined ? file : bundle;
  const run = (mode, ...more) =>
    goccia(
      "run",
      name === "features" ? file : standard,
      `--mode=${mode}`,
      ...limits,
      ...(flags ?? []),
      ...more,
    );
  const cached = run("js", `--cache=${join(folder, "cache")}`);
  if (isLibrary) execute(cached);
  return {
    node: [standard],
    quickjs: peer("quickjs", standard),
    bytecode: run("bytecode"),
    interpreted: run("interpreted"),
    js: run("js"),
    ...(isLibrary && { cached }),
    ...(flags === undefined && { bundle: [bundle] }),
  };
};

export const measureWorkloads = ({ folder, rounds, filter, progress }) => {
  const empty = join(folder, "empty.mjs");
  writeFileSync(empty, "0;\n");
  const startUp = race(commandsFor({ name: "start", file: empty }, folder), rounds * 3);
  startUp.cached = startUp.js;

  const chosen = [...plainWorkloads(), ...builtWorkloads(folder), ...libraryWorkloads()].filter(
    ({ name }) => filter.test(name),
  );
  const workloads = chosen.map((workload) => {
    progress(workload.name);
    const commands = commandsFor(workload, folder);
    const expected = workload.expected ?? execute(commands.node).stdout;
    const { node, bundle, ...others } = commands;
    // Node's times are the shortest, so noise weighs most on them.
    const times = {
      ...race(others, rounds, expected),
      ...race({ node, ...(bundle && { bundle }) }, rounds * 4, expected),
    };
    const net = Object.entries(times).map(([engine, time]) => [
      engine,
      Math.max(time - startUp[engine], 1),
    ]);
    return { name: workload.name, isLibrary: workload.isLibrary, ...Object.fromEntries(net) };
  });

  const [libraries, own] = [
    workloads.filter(({ isLibrary }) => isLibrary),
    workloads.filter(({ isLibrary }) => !isLibrary),
  ];
  const ratios = (group, above, below) =>
    group.filter((times) => above in times).map((times) => times[above] / times[below]);
  const mean = (...terms) => geometricMean(ratios(...terms));
  const worst = (group) => Math.min(...ratios(group, "quickjs", "bytecode"));
  const rows = [
    {
      what: "bytecode VM on real libraries: speed over quickjs-emscripten's",
      value: mean(libraries, "quickjs", "bytecode"),
      atLeast: 1.6,
    },
    { what: "the same, on its worst library", value: worst(libraries), atLeast: 1 },
    {
      what: "`--mode=js` on real libraries: time over Node's",
      value: mean(libraries, "js", "node"),
      atMost: 1.3,
    },
    { what: "the same, with `--cache`", value: mean(libraries, "cached", "node"), atMost: 1.3 },
    {
      what: "bytecode VM on our workloads: speed over quickjs-emscripten's",
      value: mean(own, "quickjs", "bytecode"),
      atLeast: 2.5,
    },
    { what: "the same, on its worst workload", value: worst(own), atLeast: 0.8 },
    {
      what: "tree-walker on our workloads: time over quickjs-emscripten's",
      value: mean(own, "interpreted", "quickjs"),
      atMost: 4,
    },
    {
      what: "`--mode=js` on our workloads: time over Node's",
      value: mean(own, "js", "node"),
      atMost: 1.5,
    },
    { what: "a bundle: time over Node's", value: mean(own, "bundle", "node"), atMost: 1.1 },
  ];
  return { rows: rows.filter(({ value }) => Number.isFinite(value)), workloads };
};
