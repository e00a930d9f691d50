// The built playground, in Chromium, as `goccia playground` serves it.

import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { modes } from "../dist/sandbox/job.js";
import { launchBrowser } from "./support/browser.js";
import { command, goccia, root, startNode } from "./support/cli.js";

const examples = join(root, "playground", "examples");
const endless = "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({}) }) })";

describe("the playground", () => {
  let browser, server, address, page, faults;

  const open = async (url = address) => {
    const opened = await (await browser.newContext()).newPage();
    opened.on("pageerror", ({ message }) => faults.push(message));
    await opened.goto(url);
    await opened.waitForSelector(".cm-content");
    return opened;
  };
  const type = async (text) => {
    await page.click(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
    await page.waitForFunction(
      (end) => Object.values(localStorage).join().includes(end),
      JSON.stringify(text),
    );
  };
  const outputOnce = async (status) => {
    await page.locator("#status", { hasText: status }).waitFor();
    return page.locator("#output").innerText();
  };
  const run = async () => {
    await page.click("#run");
    return outputOnce(/Finished|Failed/);
  };

  before(async function () {
    browser = await launchBrowser(this);
    server = startNode([command, "playground", "--port=0"]).child;
    [address] = /http\S+/.exec((await once(server.stdout, "data"))[0]);
  });
  after(async () => {
    server?.kill();
    await browser?.close();
  });
  beforeEach(async () => {
    faults = [];
    page = await open();
  });
  afterEach(async () => {
    await page.context().close();
    expect(faults).to.deep.equal([]);
  });

  it("prints for each example, on each backend, what goccia run does", async () => {
    for (const [index, name] of readdirSync(examples).toSorted().slice(0, -1).entries()) {
      const main = readdirSync(join(examples, name)).find((file) => file.startsWith("main."));
      const { stdout } = await goccia([
        "run",
        join(examples, name, main),
        "--print",
        ...(name.endsWith("agent") ? ["--preset=agent"] : []),
      ]);
      await page.selectOption("#example", { index: index + 1 });
      for (const mode of modes) {
        await page.selectOption("#mode", mode);
        expect(await run(), `${name} ${mode}`).to.equal(
          stdout.replace(/undefined\n$/, "").trimEnd(),
        );
      }
    }
  });

  it("compares the backends, and lights up the cursor's line in what it became", async () => {
    await type("const six = 6;\nconsole.log(six * 7);");
    await page.click("#compare");
    expect((await outputOnce("agree")).match(/ms\s+42/g)).to.have.lengthOf(3);
    for (const [pane, text] of [
      ["javascript", "six * 7"],
      ["bytecode", /multiply/i],
    ]) {
      await page.click(`#panes [value=${pane}]`);
      await page.locator(".lit", { hasText: text }).waitFor();
      expect(await page.locator(".lit", { hasText: "six = 6" }).count()).to.equal(0);
    }
  });

  it("applies fixes until the last example runs", async () => {
    await page.selectOption("#example", { index: readdirSync(examples).length });
    expect(await run()).to.include("SyntaxError");
    for (const left of [3, 2, 1]) {
      await page.waitForFunction(
        (count) => document.querySelectorAll("#problems li").length === count,
        left,
      );
      await page.locator("#problems").getByText("Fix", { exact: true }).first().click();
    }
    expect(await run()).to.equal("one espresso and one latte");
  });

  it("links an error to its line, on each backend, and keeps what is printed text", async () => {
    await type('console.log("<img src=x>");\n\nnull.a;\n');
    for (const mode of modes) {
      await page.selectOption("#mode", mode);
      expect(await run()).to.include("<img src=x>");
      await page.getByRole("button", { name: "main.ts:3" }).click();
      expect(await page.innerText(".cm-activeLine")).to.equal("null.a;");
    }
  });

  it("stops an endless loop and endless output, and runs again", async () => {
    await type(`console.log("begun"); ${endless};`);
    await page.keyboard.press("Control+Enter");
    await page.locator("#output", { hasText: "begun" }).waitFor();
    await page.click("#stop");
    await outputOnce("Stopped");
    await type(`${endless} console.log("again");`);
    expect(await run()).to.include("printed more than");
    await type("Promise.reject(new RangeError('unheard')); 1;");
    expect(await run()).to.include("RangeError: unheard");
  });

  it("gives a program nothing of the browser's", async () => {
    await type(`console.log(["importScripts", "XMLHttpRequest", "WebSocket", "postMessage", "self", "eval", "caches"].filter((name) => name in globalThis));
      await fetch("${address}");`);
    expect(await run()).to.match(/^\[]\nTypeError: The playground has no network/);
  });

  it("opens a shared link without running it, and keeps work over a reload", async () => {
    await type('console.log("é", 1);');
    await page.click("#share");
    await outputOnce("link");
    const guest = await open(page.url());
    await guest.getByText("Opened from a link").waitFor();
    expect(await guest.innerText(".cm-content")).to.equal('console.log("é", 1);');
    expect(await guest.innerText("#output")).to.include("Press Run");
    await guest.goto(page.url().slice(0, -9));
    await guest.getByText("damaged").waitFor();
    await guest.context().close();

    await type("2;");
    await page.reload();
    expect(await page.innerText(".cm-content")).to.equal("2;");
    await page.selectOption("#example", { index: 1 });
    await page.selectOption("#example", "Your earlier work");
    expect(await page.innerText(".cm-content")).to.equal("2;");
  });

  it("loads under 400 KB, compressed, up to the end of a first run, and all from its own folder", async () => {
    const urls = new Set();
    page.context().on("request", (request) => urls.add(request.url()));
    await page.reload();
    await run();
    const own = [...urls].filter((url) => !/^(?:blob|data):/.test(url));
    expect(own)
      .to.include(`${address}compiler.js`)
      .and.satisfy((all) => all.every((url) => url.startsWith(address)));
    const sizes = await Promise.all(
      own.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
    );
    expect(sizes.reduce((sum, size) => sum + size)).to.be.below(400_000);
  });
});
