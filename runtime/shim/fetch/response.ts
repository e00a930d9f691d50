// https://fetch.spec.whatwg.org/#response-class, with the whole body in memory.

import { type Inspect, type InspectOptions, customInspect } from "../inspect/options.js";
import { arrayIncludes, jsonParse, typedArrayBuffer } from "../../engine/primordials.js";
import { bytesOf, copyOfBytes } from "../support/bytes.js";
import { tagOf } from "../support/kinds.js";
import { isObject, optionsObject, toIntegerOrInfinity, toText } from "../support/operations.js";
import { nameInterface } from "../support/properties.js";
import { matches } from "../support/text.js";
import { decodeUtf8, encodeUtf8, withoutByteOrderMark } from "../support/utf8.js";
import { Headers, seal } from "./headers.js";
import { type ResponseHead, nullBodyStatuses } from "./transport.js";

const textOf = (bytes: Uint8Array): string => withoutByteOrderMark(decodeUtf8(bytes));

/** https://fetch.spec.whatwg.org/#concept-bodyinit-extract */
const contentTypeOf = (body: unknown): string =>
  isObject(body) && tagOf(body) === "URLSearchParams"
    ? "application/x-www-form-urlencoded;charset=UTF-8"
    : "text/plain;charset=UTF-8";

/** `body` becomes the response's own. */
export let createResponse: (head: ResponseHead, body: Uint8Array) => Response;

export class Response {
  #head: Omit<ResponseHead, "headers">;
  #headers: Headers;
  /** Null once it has been read. */
  #body: Uint8Array | null;

  static {
    createResponse = (head, body) => {
      const response = new Response(null, { __proto__: null, headers: head.headers });
      response.#head = head;
      response.#body = body;
      seal(response.#headers);
      return response;
    };
  }

  constructor(body: unknown = null, options: unknown = undefined) {
    const {
      headers,
      status: givenStatus = 200,
      statusText = "",
    } = optionsObject(options ?? undefined);
    const status = toIntegerOrInfinity(givenStatus);
    if (status < 200 || status > 599) throw new RangeError("The status must be from 200 to 599");
    if (body !== null && arrayIncludes(nullBodyStatuses, status)) {
      throw new TypeError(`A response with status ${status} has no body`);
    }
    const bytes = body === null ? new Uint8Array(0) : bytesOf(body);
    const reason = toText(statusText);
    if (matches(/[^\t -~\x80-\xff]/, reason)) {
      throw new TypeError("The status text has a control character, or is not Latin-1");
    }
    this.#head = { url: "", status, statusText: reason, redirected: false, hasBody: body !== null };
    this.#headers = new Headers(headers);
    this.#body = bytes === null ? encodeUtf8(toText(body)) : copyOfBytes(bytes);
    if (bytes === null && !this.#headers.has("content-type")) {
      this.#headers.set("content-type", contentTypeOf(body));
    }
  }

  get status(): number {
    return this.#head.status;
  }

  get statusText(): string {
    return this.#head.statusText;
  }

  get ok(): boolean {
    return this.#head.status >= 200 && this.#head.status <= 299;
  }

  get url(): string {
    return this.#head.url;
  }

  get headers(): Headers {
    return this.#headers;
  }

  get type(): string {
    return "basic";
  }

  get redirected(): boolean {
    return this.#head.redirected;
  }

  get bodyUsed(): boolean {
    return this.#body === null;
  }

  async text(): Promise<string> {
    return textOf(this.#takeBody());
  }

  async json(): Promise<unknown> {
    return jsonParse(textOf(this.#takeBody()));
  }

  async arrayBuffer(): Promise<ArrayBufferLike> {
    return typedArrayBuffer(this.#takeBody());
  }

  async bytes(): Promise<Uint8Array> {
    return this.#takeBody();
  }

  [customInspect](_depth: unknown, options: InspectOptions, inspect: Inspect): string {
    const { status, statusText, headers, bodyUsed, ok, redirected, type, url } = this;
    return `Response ${inspect({ status, statusText, headers, bodyUsed, ok, redirected, type, url }, options)}`;
  }

  #takeBody(): Uint8Array {
    if (!this.#head.hasBody) return new Uint8Array(0);
    const body = this.#body;
    if (body === null) throw new TypeError("The body has already been read");
    this.#body = null;
    return body;
  }
}

nameInterface(Response, "Response");
