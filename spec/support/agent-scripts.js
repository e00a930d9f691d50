// Scripts that models wrote for ordinary tool tasks, with what plain Node gives for each.

import { readFileSync } from "node:fs";
import { files, makeTools } from "../fixtures/agent/tools.mjs";

const read = (path) => readFileSync(new URL(`../fixtures/agent/${path}`, import.meta.url), "utf8");

export { makeTools };

/** `expected` is `{ result }`, or `{ logs }` for a script that prints. */
const scriptsIn = (folder) =>
  Object.entries(JSON.parse(read(`${folder}/expected.json`))).map(([name, expected]) => ({
    name,
    source: read(`${folder}/scripts/${name}.txt`),
    expected,
  }));

export const agentScripts = scriptsIn(".");
/** These lean harder on Node's modules. */
export const moreAgentScripts = scriptsIn("more");

/** For a Sandbox. Each run also needs `globals: { tools: makeTools() }`, since the tools have state. */
export const agentOptions = {
  preset: "agent",
  packages: ["lodash", "zod", "date-fns"],
  files: { ...files, "/out/": "" },
};

/** A run's result in the form of `expected`, or else its error. */
export const observed = ({ error, result, output }, expected) => {
  if (error !== null) return { error };
  return "logs" in expected ? { logs: output } : JSON.parse(JSON.stringify({ result }));
};
