#!/usr/bin/env node
import { createRequire } from "node:module";
import { runPacked } from "../sandbox/shipped-script.js";

const words = process.argv.slice(2);

if (words[0] === "run") runPacked("run", createRequire(import.meta.url));
else void import("./main.js").then(({ main }) => main(words));
