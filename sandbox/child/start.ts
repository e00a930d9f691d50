import { createRequire } from "node:module";
import { runPacked } from "../../project/installation/shipped-script.js";

runPacked("child", createRequire(import.meta.url));
