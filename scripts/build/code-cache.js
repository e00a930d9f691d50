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

const orderFor = (mode) => {
  const options = { sourceType: "module", compat: [], strictTypes: false };
  const source = { kind: "source", fileName: "sample.ts", url: "", text: sample, options };
  const limits = { timeout: 60_000, maxMemory: 2 ** 28, maxInstructions: 0, stackSize: 3500 };
  const entry = { entryId: "sample", sources: { sample: source }, completion: ["json", "copy"] };
  return `${JSON.stringify({ type: "run", settings: { mode, limits }, entry })}\n`;
};

const record = async (words, descriptor, input) => {
  const stdio = ["ignore", "ignore", "inherit"].toSpliced(descriptor, 1, "pipe");
  const child = spawn(process.execPath, ["--require", recorder, ...words], { stdio });
  child.stdio[descriptor].end(input).resume();
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`'${words.join(" ")}' failed on the sample program`);
};

export const writeCodeCaches = async () => {
  const orders = ["bytecode", "interpreted", "js"].map(orderFor).join("");
  await record(["dist/packed/start-child.cjs"], 3, orders);
  for (const words of [["run", "--timeout=60000"], ["lint"], ["build"]]) {
    await record(["dist/packed/goccia.cjs", ...words, "--no-config", "-"], 0, sample);
  }
};
