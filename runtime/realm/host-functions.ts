// Values from the host, in which each function has become a stand-in that calls back.

import { awaitable } from "../engine/promises.js";
import type { Connection } from "./host.js";

export type Wire = typeof import("../shim/wire/index.js");

export const createDecoder = (
  connection: Connection,
  wire: () => Wire,
): ((text: string) => unknown) => {
  const decode = (text: string): unknown => wire().decode(text, { toFunction });

  const decodeLater = async (answer: Promise<string>): Promise<unknown> =>
    decode(await awaitable(answer));

  const toFunction =
    (id: string | number) =>
    (...values: unknown[]): unknown => {
      const answer = connection.callFunction(`${id}`, wire().encode(values, { path: "arguments" }));
      return typeof answer === "string" ? decode(answer) : decodeLater(answer);
    };

  return decode;
};
