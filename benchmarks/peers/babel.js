// Parses a file and prints it again with a source map.

import { readFileSync, writeFileSync } from "node:fs";
import { generate } from "@babel/generator";
import { parse } from "@babel/parser";

const [input, output] = process.argv.slice(2);
const source = readFileSync(input, "utf8");
const options = { sourceMaps: true, sourceFileName: input, compact: false };
const { code, map } = generate(parse(source, { sourceType: "module" }), options, source);
writeFileSync(output, code);
writeFileSync(`${output}.map`, JSON.stringify(map));
