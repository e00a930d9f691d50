import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { root } from "../support/cli.js";
import { localLinksOf, pages, proseOf } from "./pages.js";

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe("the manual's links", () => {
  it("all lead somewhere", () => {
    const broken = pages.flatMap((page) =>
      localLinksOf(page)
        .filter(({ target, anchor }) => {
          const linked = pages.find(({ name }) => name === target);
          return (
            !existsSync(join(root, target)) ||
            (anchor && linked && !anchorsOf(linked).includes(anchor))
          );
        })
        .map(({ target, anchor }) => `${page.name} -> ${target}#${anchor ?? ""}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it("lead from the README to every page", () => {
    const [readme, ...others] = pages;
    const targets = localLinksOf(readme).map(({ target }) => target);
    expect(targets).to.include.members(others.map(({ name }) => name));
  });
});
