import { createRequire } from "node:module";
import { runPacked } from "../shipped-script.js";

runPacked("child", createRequire(import.meta.url));
