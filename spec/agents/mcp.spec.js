import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { command, goccia, inTemporaryFolder, root } from "../support/cli.js";
import { overStandardStreams, referenceServer, withClient } from "./support.js";

const gocciaServer = (cwd, ...flags) => ({
  command: process.execPath,
  args: [command, "mcp", ...flags],
  cwd,
});

const withServers = (serversIn, flags, use, answer) =>
  inTemporaryFolder({ "a.txt": "a" }, (cwd) => {
    writeFileSync(join(cwd, "mcp.json"), JSON.stringify({ mcpServers: serversIn(cwd) }));
    const transport = overStandardStreams(gocciaServer(cwd, "--servers=mcp.json", ...flags));
    return withClient(transport, (session) => use(session, cwd), answer);
  });

describe("goccia mcp", () => {
  it("is a calculator with limits, whatever config it finds", () =>
    inTemporaryFolder(
      { "goccia.json": '{ "allowed-hosts": ["127.0.0.1"], "max-memory": 0 }' },
      (cwd) =>
        withClient(overStandardStreams(gocciaServer(cwd)), async ({ client, run }) => {
          const { tools } = await client.listTools();
          expect(tools.map(({ name }) => name)).to.deep.equal(["run"]);
          expect(tools[0].description).to.include("no network").and.include("256 MB");
          expect(await run("var a = 6 * 7\nreturn a")).to.deep.equal({
            text: "Result: 42",
            isError: false,
          });
          expect((await run("require('fs').readdirSync('/')")).text).to.equal('Result: ["tmp"]');
          expect(await run("new Uint8Array(1e9)")).to.include({ isError: true });
        }),
    ));

  it("takes the sandbox's flags", () =>
    inTemporaryFolder({ "a.txt": "a" }, (cwd) =>
      withClient(
        overStandardStreams(gocciaServer(cwd, "--mount=/in=.", "--timeout=500")),
        async ({ run }) => {
          expect((await run("require('fs').readFileSync('/in/a.txt', 'utf8')")).text).to.equal(
            'Result: "a"',
          );
          expect((await run("for (;;);")).text).to.include("TimeoutError");
        },
      ),
    ));

  it("refuses a tool that may write, unless the client approves or a flag names it", async () => {
    const files = (cwd) => ({ "my-files": referenceServer("filesystem", cwd) });
    const write = (cwd) =>
      `await tools.myFiles.write_file({ path: ${JSON.stringify(join(cwd, "b"))}, content: "" })`;
    const attempt = (flags, answer) =>
      withServers(
        files,
        flags,
        async ({ run }, cwd) => [(await run(write(cwd))).text, existsSync(join(cwd, "b"))],
        answer,
      );
    const [unasked, declined, named] = await Promise.all([
      attempt([]),
      attempt([], () => "decline"),
      attempt(["--allow-tool=myFiles.write_file"]),
    ]);
    expect(unasked[0]).to.include("--allow-tool=myFiles.write_file");
    expect([unasked[1], declined[1], named[1]]).to.deep.equal([false, false, true]);
  });

  it("keeps serving when a server does not start or dies, and does not start itself without end", () =>
    withServers(
      (cwd) => ({
        absent: { command: join(cwd, "absent") },
        shop: {
          command: process.execPath,
          args: [join(root, "spec/fixtures/agent/shop-server.mjs")],
        },
        self: gocciaServer(cwd, "--servers=mcp.json"),
      }),
      ["--allow-tool=self.*"],
      async ({ run }) => {
        expect((await run("tools.shop.getPrice({ item: 'tea' })")).text).to.equal('Result: "3"');
        expect((await run("tools.absent.any()")).text).to.include(
          "the server 'absent' did not start",
        );
        for (const code of ["tools.shop.crash()", "tools.shop.getPrice({ item: 'tea' })"])
          expect((await run(code)).text).to.include("The server 'shop' has stopped");
        expect((await run("tools.self.run({ code: 'Object.keys(tools)' })")).text).to.include("[]");
      },
    ));

  it("says where a servers file is wrong", () =>
    inTemporaryFolder(
      { "mcp.json": '{ "mcpServers": {\n"a": { "command": "a", "args": "b" } } }' },
      async (cwd) => {
        const { status, stderr } = await goccia(["mcp", "--servers=mcp.json"], { cwd });
        expect(status).to.equal(2);
        expect(stderr).to.include("an array of strings").and.include("mcp.json:2");
      },
    ));
});
