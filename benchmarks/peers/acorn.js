import { readFileSync } from "node:fs";
import { parse } from "acorn";

parse(readFileSync(process.argv[2], "utf8"), { ecmaVersion: "latest", sourceType: "module" });
