import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program that the variable names, or the first of these on the path. */
export const findProgram = (variable, ...names) =>
  process.env[variable] ??
  names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

export const chromiumPath = findProgram(
  "CHROMIUM",
  "chromium",
  "chromium-browser",
  "google-chrome",
);

/** A Chromium that reaches only the loopback address. Without one, the test is skipped. */
export const launchBrowser = async (test) => {
  if (chromiumPath === undefined) {
    console.log("\n  Skipped: Chromium was not found. Set CHROMIUM to its program.");
    test.skip();
  }
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
};

export const inBrowser = async (test, use) => {
  const browser = await launchBrowser(test);
  try {
    return await use(await browser.newPage());
  } finally {
    await browser.close();
  }
};
