// Runs one file in quickjs-emscripten, with a deadline and a memory limit as Goccia has them.

import { readFileSync } from "node:fs";
import { getQuickJS, shouldInterruptAfterDeadline } from "quickjs-emscripten";

const runtime = (await getQuickJS()).newRuntime();
runtime.setMemoryLimit(1024 ** 3);
runtime.setMaxStackSize(512 * 1024);
runtime.setInterruptHandler(shouldInterruptAfterDeadline(Date.now() + 120_000));

const context = runtime.newContext();
const print = (...values) => console.log(...values.map((value) => context.dump(value)));
const guestConsole = context.newObject();
context.setProp(guestConsole, "log", context.newFunction("log", print));
context.setProp(context.global, "console", guestConsole);

const source = readFileSync(process.argv[2], "utf8");
const evaluation = context.unwrapResult(context.evalCode(source, "main.js", { type: "module" }));
context.unwrapResult(runtime.executePendingJobs());
context.unwrapResult(context.getPromiseState(evaluation));
