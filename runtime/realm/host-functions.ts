// Values from the host, in which each function has become a stand-in that calls back.

import type { Host } from "../engine/contract.js";
import { stringSlice } from "../engine/primordials.js";
import { awaitable } from "./promises.js";
import { promisedMarker } from "./host-function-protocol.js";

export type Wire = typeof import("../shim/wire/index.js");

export const createDecoder = (host: Host, wire: () => Wire): ((text: string) => unknown) => {
  const decode = (text: string): unknown => wire().decode(text, { toFunction });

  const awaitHost = async (ticket: string): Promise<unknown> =>
    decode(await awaitable(host.request("awaitFunction", ticket).answer));

  const toFunction =
    (id: number) =>
    (...values: unknown[]): unknown => {
      const answer = host.call("callFunction", id, wire().encode(values, { path: "arguments" }));
      return answer[0] === promisedMarker ? awaitHost(stringSlice(answer, 1)) : decode(answer);
    };

  return decode;
};
