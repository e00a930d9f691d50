import { readdirSync, readFileSync } from "node:fs";
import { pathOf } from "./measure.js";

/** One module of about this many characters: the workloads over and over, each in a function. */
export const sourceOfSize = (size) => {
  const programs = readdirSync(pathOf("workloads"))
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(pathOf(`workloads/${name}`), "utf8"));
  let source = "";
  for (let index = 0; source.length < size; index++) {
    source += `export const part${index} = async () => {\n${programs[index % programs.length]}};\n`;
  }
  return source;
};
