import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { withForwardSlashes } from "../../project/files/paths.js";
import { distributionFolder } from "../../project/installation/paths.js";
import { UsageError } from "../../project/usage-error.js";
import { exitStatus } from "../exit-status.js";
import type { Execute } from "../main.js";

const mediaTypes: Readonly<Record<string, string | undefined>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
};

export const execute: Execute = async (_operands, { trustedSettings: { port } }) => {
  const folder = join(distributionFolder, "playground");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => mediaTypes[extname(name)],
  );
  const files = new Map(names.map((name) => [`/${withForwardSlashes(name)}`, join(folder, name)]));
  const server = createServer(({ url = "/" }, response) => {
    const path = files.get(url.replace(/\?.*/, "").replace(/\/$/, "/index.html"));
    if (path === undefined) response.writeHead(404).end("Not found");
    else
      response
        .writeHead(200, { "content-type": `${mediaTypes[extname(path)]}; charset=utf-8` })
        .end(readFileSync(path));
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }) => {
    throw new UsageError(
      `Cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : code}`,
      "Choose another with --port, or pass --port=0 for any free one",
    );
  });
  process.stdout.write(
    `The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`,
  );
  process.stderr.write("Press Ctrl-C to stop.\n");
  await once(server, "close");
  return exitStatus.success;
};
