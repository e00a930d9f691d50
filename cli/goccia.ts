#!/usr/bin/env node

const words = process.argv.slice(2);

// A child takes as long to start as all that follows, so it is started before any of that loads.
if (["run", "test", "bench", "diff"].includes(words[0]) && !words.includes("--help")) {
  const { prestartChild } = await import("../sandbox/supervisor/prestart.js");
  prestartChild(0);
}

const { main } = await import("./main.js");
await main(words);

export {};
