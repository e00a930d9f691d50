import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { expect } from "chai";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

const allowedHosts = ["127.0.0.1"];

describe("fetch", () => {
  const paths = [];
  const servers = [];
  let origin;
  let otherOrigin;

  const answer = (request, response) => {
    const { pathname, searchParams } = new URL(request.url, origin);
    paths.push(pathname);
    const redirect = (location) => response.writeHead(302, { location }).end();
    const pour = () => response.write(Buffer.alloc(65_536), (error) => error || pour());
    if (pathname === "/to") redirect(searchParams.get("url"));
    else if (pathname === "/accent") redirect(Buffer.from("/café?à").toString("latin1"));
    else if (pathname === "/status") response.writeHead(Number(searchParams.get("is"))).end();
    else if (pathname === "/loop") redirect("/loop");
    else if (pathname === "/endless") pour();
    else if (pathname === "/cut") response.write("a", () => response.destroy());
    else if (pathname === "/bytes") response.end(Buffer.from([0, 10, 255]));
    else if (pathname !== "/silent") {
      response
        .writeHead(201, "Made", { "x-reply": "1" })
        .end(JSON.stringify({ ...request.headers, text: "é" }));
    }
  };

  const listen = async () => {
    const server = createServer(answer).listen(0, "127.0.0.1");
    servers.push(server);
    await once(server, "listening");
    return `http://127.0.0.1:${server.address().port}`;
  };

  before(async () => ([origin, otherOrigin] = [await listen(), await listen()]));
  beforeEach(() => (paths.length = 0));
  after(() => servers.forEach((server) => server.close().closeAllConnections()));

  const failureOf = async (expression, options) => {
    const program = `try { await ${expression}; } catch (error) { console.log(error instanceof Error && String(error)); }`;
    return (await outputOf(program, { allowedHosts, ...options })).join("\n");
  };

  it("reads the letters of a redirect as UTF-8", async () => {
    const program = `console.log((await fetch("${origin}/accent")).url);`;
    expect(await outputOf(program, { allowedHosts })).to.eql([`${origin}/caf%C3%A9?%C3%A0`]);
  });

  it("does not follow a redirect when told not to", async () => {
    const request = (redirect) => `fetch("${origin}/to?url=/echo", { redirect: "${redirect}" })`;
    const program = `const { status, headers } = await ${request("manual")};
      console.log(status, headers.get("location"));`;
    expect(await outputOf(program, { allowedHosts })).to.eql(["302 /echo"]);
    expect(await failureOf(request("error"))).to.match(/^TypeError: .* redirects, and/);
    expect(await failureOf(request("never"))).to.include("TypeError: 'redirect' must be");
    expect(paths).to.eql(["/to", "/to"]);
  });

  const requests = () => `
    const response = await fetch("${origin}/to?url=/echo#part", { headers: { "X-Ask": "2", Host: "other.example" } });
    const { status, statusText, ok, redirected, url, headers } = response;
    const seen = await response.json();
    console.log(status, statusText, ok, redirected, url, headers.get("X-Reply"), seen["x-ask"], seen.host, seen.text);
    console.log(new Uint8Array(await (await fetch(new URL("${origin}/bytes"))).arrayBuffer()));
    console.log((await (await fetch("${origin}/echo", { method: "head" })).text()).length);
    await fetch("${origin}/to?url=${origin.replace("127.0.0.1", "localhost")}/refused").catch((error) => console.log(error.message));`;

  const answers = () => [
    `201 Made true true ${origin}/echo 1 2 ${new URL(origin).host} é`,
    "Uint8Array(3) [ 0, 10, 255 ]",
    "0",
    "A redirect was refused. The host 'localhost' is not allowed; add --allowed-host=localhost",
  ];

  itOnEachBackend("gets, and follows a redirect only to an allowed host", async (mode) => {
    expect(await outputOf(requests(), { mode, allowedHosts })).to.deep.equal(answers());
    expect(paths).not.to.include("/refused");
  });

  it("does the same in a bundle", async () => {
    expect(await bundleOutputOf(requests(), { allowedHosts })).to.deep.equal(answers());
    expect(paths).not.to.include("/refused");
  });

  it("refuses a host that is not on the list, and audits that", async () => {
    const events = [];
    const onAudit = (event) =>
      event.kind === "request" && events.push([event.target, event.allowed]);
    for (const hosts of [[], ["localhost"]]) {
      expect(
        await failureOf(`fetch("${origin.replace("//", "//localhost:secret@")}/a")`, {
          allowedHosts: hosts,
          onAudit,
        }),
      ).to.equal("TypeError: The host '127.0.0.1' is not allowed; add --allowed-host=127.0.0.1");
    }
    expect(events).to.deep.equal([
      [`${origin}/a`, false],
      [`${origin}/a`, false],
    ]);
    expect(await failureOf(`fetch("data:text/plain,a")`)).to.include("only http: and https:");
    expect(paths).to.deep.equal([]);
  });

  /** Runs the program on each backend, and as a bundle. */
  const expectEverywhere = async (program, lines, options = { allowedHosts }) => {
    for (const mode of ["interpreted", "bytecode", "js"]) {
      expect(await outputOf(program, { mode, ...options })).to.eql(lines);
    }
    expect(await bundleOutputOf(program, options)).to.eql(lines);
  };

  const outcomeOf = `const outcomeOf = async (...values) => {
    try { return (await fetch(...values)).status; } catch (error) { return error.message; }
  };`;

  it("reaches only the port that an entry names", async () => {
    const { port } = new URL(otherOrigin);
    const refusal = `Port ${port} of '127.0.0.1' is not allowed; add --allowed-host=127.0.0.1:${port}`;
    const program = `${outcomeOf}
      console.log(await outcomeOf("${origin}/echo"));
      console.log(await outcomeOf("${otherOrigin}/refused"));
      console.log(await outcomeOf("${origin}/to?url=${otherOrigin}/refused"));`;
    await expectEverywhere(program, ["201", refusal, `A redirect was refused. ${refusal}`], {
      allowedHosts: [new URL(origin).host],
    });
    expect(paths).not.to.include("/refused");
  });

  it("waits for the audit, and makes no request that it rejects", async () => {
    const onAudit = async ({ kind, target }) => {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (kind === "request" && !target.includes("/to")) throw new Error("Not by policy");
    };
    for (const url of [`${origin}/refused`, `${origin}/to?url=/refused`, "data:,a"]) {
      expect(await failureOf(`fetch("${url}")`, { onAudit })).to.include("Not by policy");
    }
    expect(paths).to.eql(["/to"]);
  });

  it("holds the last body to the strongest hash of 'integrity'", async () => {
    const right = (name) =>
      `${name}-${createHash(name)
        .update(Buffer.from([0, 10, 255]))
        .digest("base64")}`;
    const mismatch = `The body of ${origin}/bytes does not match 'integrity'`;
    const cases = [
      [right("sha256"), "200"],
      [`sha256-wrong sha512-wrong ${right("sha512")}?option`, "200"],
      ["md5-unknown", "200"],
      ["SHA256-wrong", mismatch],
      [`${right("sha256")} sha384-wrong`, mismatch],
    ];
    await expectEverywhere(
      `${outcomeOf}
      for (const integrity of ${JSON.stringify(cases.map(([integrity]) => integrity))}) {
        console.log(await outcomeOf("${origin}/to?url=/bytes", { integrity }));
      }
      console.log(await outcomeOf("${origin}/bytes", { method: "HEAD", integrity: "md5-unknown" }));`,
      [
        ...cases.map(([, line]) => line),
        `${origin}/bytes gave no body to check against 'integrity'`,
      ],
    );
  });

  it("takes a redirect's status for one, under 'error', though it names no place", () =>
    expectEverywhere(
      `${outcomeOf}
      for (const redirect of ["error", "follow"]) {
        console.log(await outcomeOf("${origin}/status?is=302", { redirect }));
      }`,
      [`${origin}/status?is=302 redirects, and 'redirect' is "error"`, "302"],
    ));

  it("reads an absent body any number of times, and an empty one once", () =>
    expectEverywhere(
      `const responses = [
        await fetch("${origin}/status?is=204"), await fetch("${origin}/echo", { method: "HEAD" }),
        new Response(), await fetch("${origin}/status?is=200"), new Response(""),
      ];
      for (const response of responses) {
        await response.text();
        console.log(response.bodyUsed, await response.text().then((text) => text.length, (error) => error.name));
      }`,
      [...Array(3).fill("false 0"), ...Array(2).fill("true TypeError")],
    ));

  it("sends its cookies as one list", () =>
    expectEverywhere(
      `const headers = new Headers([["Cookie", "a=1"], ["Accept", "a"], ["cookie", "b=2"], ["Accept", "b"]]);
      const seen = await (await fetch("${origin}/echo", { headers })).json();
      console.log(seen.cookie, "|", seen.accept);`,
      ["a=1; b=2 | a, b"],
    ));

  it("makes a response as the standard does", () =>
    expectEverywhere(
      `const response = new Response(new URLSearchParams({ a: "b c" }));
      console.log(response.headers.get("content-type"), await response.text());
      try { new Response("", { statusText: "a\\nb" }); } catch (error) { console.log(error.name); }`,
      ["application/x-www-form-urlencoded;charset=UTF-8 a=b+c", "TypeError"],
    ));

  it("gives up after 20 redirects", async () => {
    expect(await failureOf(`fetch("${origin}/loop")`)).to.include("more than 20 redirects");
    expect(paths).to.have.length(21);
  });

  it("sends credentials on only within their origin", async () => {
    const output = await outputOf(
      `for (const target of ["${origin}", "${otherOrigin}"]) {
        const headers = { Authorization: "secret", Cookie: "a=1", Accept: "text/plain" };
        const seen = await (await fetch("${origin}/to?url=" + target, { headers })).json();
        console.log(seen.authorization, seen.cookie, seen.accept);
      }`,
      { allowedHosts },
    );
    expect(output).to.deep.equal(["secret a=1 text/plain", "undefined undefined text/plain"]);
  });

  it("counts an endless body toward the memory limit", async () => {
    expect(
      await failureOf(`fetch("${origin}/endless")`, { limits: { maxMemory: 2 ** 24 } }),
    ).to.match(/^RangeError: .* memory limit/);
  });

  it("rejects a body that is cut short", async () => {
    expect(await failureOf(`fetch("${origin}/cut")`)).to.match(/^TypeError: fetch of .* failed/);
  });

  it("runs 16 requests at once, and ends at the deadline if no answer comes", async () => {
    const { error, output } = await runProgram(
      `const all = Array.from({ length: 17 }, () => fetch("${origin}/silent"));
       await all[16].catch((error) => console.log(String(error)));
       await all[0];`,
      { allowedHosts, limits: { timeout: 1500 } },
    );
    expect(output).to.deep.equal([
      "TypeError: At most 16 requests may run at once; await some first",
    ]);
    expect(error.type).to.equal("TimeoutError");
    expect(paths.length).to.be.at.most(16);
  });
});
