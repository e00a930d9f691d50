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

const commandsFor = ({ name, file, flags }, folder) => {
  const bundle = join(folder, `${name}.mjs`);
  execute(goccia("build", file, "-o", bundle, ...(flags ?? [])));
  const standard = flags === undefined ? file : bundle;
  const run = (mode) =>
    goccia(
      "run",
      name === "features" ? file : standard,
      `--mode=${mode}`,
      ...limits,
      ...(flags ?? []),
    );
  return {
    node: [standard],
    quickjs: peer("quickjs", standard),
    bytecode: run("bytecode"),
    interpreted: run("interpreted"),
    js: run("js"),
    ...(flags === undefined && { bundle: [bundle] }),
  };
};

export const measureWorkloads = ({ folder, rounds, filter, progress }) => {
  const empty = join(folder, "empty.mjs");
  writeFileSync(empty, "0;\n");
  const startUp = race(commandsFor({ name: "start", file: empty }, folder), rounds * 3);

  const chosen = [...plainWorkloads(), ...builtWorkloads(folder)].filter(({ name }) =>
    filter.test(name),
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
    return { name: workload.name, ...Object.fromEntries(net) };
  });

  const ratios = (above, below) =>
    workloads.filter((times) => above in times).map((times) => times[above] / times[below]);
  const mean = (above, below) => geometricMean(ratios(above, below));
  const rows = [
    {
      what: "bytecode VM: speed over quickjs-emscripten's",
      value: mean("quickjs", "bytecode"),
      atLeast: 1.5,
    },
    {
      what: "bytecode VM: the same, on its worst workload",
      value: Math.min(...ratios("quickjs", "bytecode")),
      atLeast: 0.8,
    },
    {
      what: "tree-walker: time over quickjs-emscripten's",
      value: mean("interpreted", "quickjs"),
      atMost: 4,
    },
    { what: "`--mode=js`: time over Node's", value: mean("js", "node"), atMost: 1.5 },
    { what: "a bundle: time over Node's", value: mean("bundle", "node"), atMost: 1.1 },
  ];
  return { rows, workloads };
};
