import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { expect } from "chai";
import {
  overStandardStreams,
  referenceServer,
  typeErrorsIn,
  withClient,
} from "../agents/support.js";
import { root, startNode } from "../support/cli.js";
import { installed, installedWithPeers } from "./installation.js";

const serversFor = ({ folder }) => ({
  files: referenceServer("filesystem", folder),
  memory: { ...referenceServer("memory"), env: { MEMORY_FILE_PATH: join(folder, "memory.jsonl") } },
});

/** Several tools of two servers, with one repair and one approval. */
const expectTaskToWork = async (project, transport, name) => {
  const path = (file) => JSON.stringify(join(project.folder, file));
  const script = (
    key,
  ) => `const { content } = await tools.files.read_text_file({ ${key}: ${path("note.txt")} });
    const { entities } = await tools.memory.read_graph();
    await tools.files.write_file({ path: ${path(name)}, content: content + entities.length });`;
  const asked = [];
  await withClient(
    transport,
    async ({ call, run }) => {
      const { text } = await call("search", { query: "read a text file" });
      expect(text).to.include("read_text_file(").and.not.include("delete_entities(");
      const wrong = await run(script("file"));
      expect(wrong).to.include({ isError: true });
      expect(wrong.text).to.match(/read_text_file: .*path/);
      expect(await run(script("path"))).to.include({ isError: false });
    },
    (message) => (asked.push(message), "accept"),
  );
  expect(asked).to.have.length(1);
  expect(asked[0]).to.include("tools.files.write_file");
  expect(readFileSync(join(project.folder, name), "utf8")).to.equal("hello 0");
};

describe("agents, on the installed package", () => {
  let project;
  before(async () => {
    project = await installed();
    project.write({
      "note.txt": "hello ",
      "mcp.json": JSON.stringify({ mcpServers: serversFor(project) }),
    });
  });

  it("work under the AI SDK", async () => {
    const host = (await installedWithPeers()).link(["ai", "zod"]);
    host.write({ "ai-host.mjs": readFileSync(join(root, "spec/fixtures/agent/ai-host.mjs")) });
    expect(await host.node(["ai-host.mjs"])).to.equal(
      "approving tools.sendMail 7@example.com\nResult: 1 3 7@example.com\n",
    );
  });

  it("run the scripts that models wrote", async () => {
    const host = (await installedWithPeers()).link(["lodash", "zod", "date-fns"]);
    host.write({
      "scripts.mjs": `import { deepStrictEqual } from "node:assert";
        import { Sandbox } from "goccia";
        import * as support from ${JSON.stringify(new URL("../support/agent-scripts.js", import.meta.url))};
        for (const mode of ["interpreted", "bytecode", "js"]) {
          const sandbox = new Sandbox({ ...support.agentOptions, mode, timeout: 60_000 });
          for (const { source, expected } of support.agentScripts) {
            const run = await sandbox.run(source, { globals: { tools: support.makeTools() } });
            deepStrictEqual(support.observed(run, expected), expected);
          }
        }
        console.log(support.agentScripts.length);`,
    });
    expect(await host.node(["scripts.mjs"])).to.equal("40\n");
  });

  it("work through goccia mcp over standard input and output", () => {
    const server = {
      command: process.execPath,
      args: [project.command, "mcp", "--servers=mcp.json"],
      cwd: project.folder,
    };
    return expectTaskToWork(project, overStandardStreams(server), "stdio.txt");
  });

  it("work through goccia mcp over HTTP, with the token and from no other origin", async () => {
    const { child, finished } = startNode(
      [project.command, "mcp", "--servers=mcp.json", "--http=0"],
      { cwd: project.folder },
    );
    try {
      let [printed, found] = ["", null];
      while (found === null)
        found = /(http:\S+) with the token (\S+)\n/.exec(
          (printed += await once(child.stderr, "data")),
        );
      const [, url, token] = found;
      const headers = { authorization: `Bearer ${token}` };
      const statusFor = async (sent) =>
        (await once(request(url, { method: "POST", headers: sent }).end(), "response"))[0].resume()
          .statusCode;
      const refused = [
        {},
        { authorization: "Bearer x" },
        { ...headers, origin: "https://page.example" },
        { ...headers, host: "page.example" },
      ];
      expect(await Promise.all(refused.map(statusFor))).to.deep.equal([401, 401, 403, 403]);
      await expectTaskToWork(
        project,
        new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }),
        "http.txt",
      );
    } finally {
      child.kill();
    }
    expect((await finished).status).to.equal(0);
  });

  it("get declarations of real servers' tools that type-check", async () => {
    const { Toolbox, toolsFromMcp } = await import(
      join(project.packageFolder, "dist/integrations/agent/index.js")
    );
    const tools = {};
    for (const [name, server] of Object.entries(serversFor(project)))
      tools[name] = await withClient(overStandardStreams(server), ({ client }) =>
        toolsFromMcp(client),
      );
    const use =
      'export const text: string = (await tools.files.read_text_file({ path: "a" })).content;';
    expect(await typeErrorsIn(new Toolbox({ tools }).declarations + use)).to.equal("");
  });
});
