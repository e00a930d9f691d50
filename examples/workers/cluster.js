// Starts a Valkey of its own and some workers, all on this machine.

import { fork, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
};

const startValkey = async () => {
  const port = await freePort();
  const server = spawn("valkey-server", ["--port", `${port}`, "--bind", "127.0.0.1", "--save", ""]);
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => text.includes("Ready to accept") && resolve());
    server.on("error", () => reject(new Error("This example needs valkey-server on the PATH")));
    server.on("exit", () => reject(new Error("valkey-server did not start")));
  });
  return { server, url: `redis://127.0.0.1:${port}` };
};

const end = (child) => (child.kill() ? once(child, "exit") : null);

export const startCluster = async (size) => {
  const { server, url } = await startValkey();
  const env = { ...process.env, VALKEY_URL: url, JOURNAL_SECRET: randomUUID() };
  const workers = Array.from({ length: size }, () =>
    fork(new URL("worker.js", import.meta.url), { env }),
  );
  const stop = async () => {
    await Promise.all(workers.map(end));
    await end(server);
  };
  return { url, workers, stop };
};
