// Values from the host, in which each function has become a stand-in that calls back.

import type { Host } from "../../runtime/engine/contract.js";
import { stringSlice } from "../../runtime/engine/primordials.js";
import { awaitable } from "./promises.js";
import {
  hostFunctionService,
  hostPromiseService,
  promisedMarker,
} from "./host-function-protocol.js";

export type Wire = typeof import("../../runtime/shim/wire/index.js");

export const createDecoder = (host: Host, wire: () => Wire): ((text: string) => unknown) => {
  const decode = (text: string): unknown => wire().decode(text, { toFunction });

  const awaitHost = async (ticket: string): Promise<unknown> =>
    decode(await awaitable(host.request(hostPromiseService, ticket)));

  const toFunction =
    (id: number) =>
    (...values: unknown[]): unknown => {
      const request = `${id} ${wire().encode(values, { path: "arguments" })}`;
      const answer = host.call(hostFunctionService, request);
      return answer[0] === promisedMarker ? awaitHost(stringSlice(answer, 1)) : decode(answer);
    };

  return decode;
};
