import { expect } from "chai";
import { itOnEachBackend, outputOf } from "../support/index.js";
import { programs } from "./programs.js";

describe("language programs", () => {
  for (const { name, text, expected, options } of programs) {
    itOnEachBackend(name, async (mode) => {
      expect(await outputOf({ [name]: text }, { ...options, mode })).to.deep.equal(expected);
    });
  }
});
