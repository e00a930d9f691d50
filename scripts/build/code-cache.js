// Runs the packed scripts on a sample, so that their code caches hold what a usual run needs.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const recorder = fileURLToPath(new URL("record-code-cache.cjs", import.meta.url));

const sample = `
  interface Item { name: string; price: number }
  class Basket {
    #items: Item[] = [];
    add(item: Item) { this.#items.push({ ...item }); return this; }
  }
  const { length } = [1, 2].map((value) => value * 2);
  for (const name of ["tea"]) if (length > 1) new Basket().add({ name, price: await 2 });
  console.log(\`\${length} items\`, [length]);
`;

const record = async (words) => {
  const command = ["--require", recorder, "dist/packed/goccia.cjs", ...words, "--no-config", "-"];
  // Flags in NODE_OPTIONS would make caches that a plain start refuses.
  const { NODE_OPTIONS: _options, NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;
  const child = spawn(process.execPath, command, { env, stdio: ["pipe", "ignore", "inherit"] });
  child.stdin.end(sample);
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`'goccia ${words.join(" ")}' failed on the sample program`);
};

const limits = ["--timeout=60000", "--max-memory=256MB"];

export const writeCodeCaches = async () => {
  await Promise.all([["run", ...limits], ["lint"], ["build"]].map(record));
  // Last, since its one child runs all three backends, and so leaves the fullest caches.
  await record(["diff", "--jobs=1", ...limits]);
};
