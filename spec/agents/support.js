import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { ElicitRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { inTemporaryFolder, node, root } from "../support/cli.js";

/** One of the protocol's reference servers, as an entry of `mcpServers`. */
export const referenceServer = (name, ...args) => ({
  command: process.execPath,
  args: [join(root, `node_modules/@modelcontextprotocol/server-${name}/dist/index.js`), ...args],
});

export const overStandardStreams = (server) =>
  new StdioClientTransport({ ...server, stderr: "ignore" });

/** With `answer`, a client that has elicitation. */
export const withClient = async (transport, use, answer) => {
  const client = new Client(
    { name: "spec", version: "1" },
    { capabilities: answer ? { elicitation: {} } : {} },
  );
  if (answer)
    client.setRequestHandler(ElicitRequestSchema, ({ params }) => ({
      action: answer(params.message),
    }));
  await client.connect(transport);
  const call = async (name, input) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return { text: content[0].text, isError };
  };
  try {
    return await use({ client, call, run: (code) => call("run", { code }) });
  } finally {
    await client.close();
  }
};

/** What `tsc --strict` prints for a text. */
export const typeErrorsIn = (text) =>
  inTemporaryFolder({}, async (cwd) => {
    writeFileSync(join(cwd, "main.mts"), text);
    const compiler = join(root, "node_modules/typescript-7/bin/tsc");
    return (
      await node([compiler, "--strict", "--noEmit", "--module", "nodenext", "main.mts"], { cwd })
    ).stdout;
  });
