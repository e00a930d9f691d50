import { expect } from "chai";
import { lineOf, MessageReader } from "../../dist/sandbox/lines.js";

const throughChunks = (messages, size) => {
  const received = [];
  const reader = new MessageReader((message) => received.push(message));
  const bytes = Buffer.from(messages.map(lineOf).join(""));
  for (let start = 0; start < bytes.length; start += size)
    reader.read(bytes.subarray(start, start + size));
  return received;
};

describe("messages between a host and its child", () => {
  const long = '"é'.repeat(10_000);
  const reply = (value) => ({ type: "reply", value });

  it("keep line feeds, tabs and lone surrogates in a long value, wherever a chunk ends", () => {
    const endings = ["", "\n", "\nx\n", "\t", "\t\n", "\ud800"];
    const messages = endings.map((ending) => reply(long + ending));
    for (const size of [1001, 65_536])
      expect(throughChunks(messages, size)).to.deep.equal(messages);
  });

  it("do not escape a long value again, also where bytes follow it", () => {
    expect(lineOf(reply(`${long}\nAAAA`))).to.include(long);
  });
});
