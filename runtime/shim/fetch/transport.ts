// Makes a request with the host's own `fetch`, following redirects itself so that each one is
// checked. It runs in a realm's parent, and in a bundle. https://fetch.spec.whatwg.org/#http-redirect-fetch

import { refusalOf } from "./allowed-hosts.js";

export type HeaderList = [name: string, value: string][];

export interface FetchRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: HeaderList;
  readonly redirect: "follow" | "manual" | "error";
  readonly integrity: string;
}

export interface ResponseHead {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: HeaderList;
  readonly redirected: boolean;
  /** An empty body can be read once, and none at all any number of times. */
  readonly hasBody: boolean;
}

export interface Policy {
  readonly allowedHosts: readonly string[];
  /** Asked of each URL whose host is allowed. */
  readonly refusalOfAddress?: (url: URL) => Promise<string | null>;
  /**
   * Told of each URL that is asked for; `refusal` is null where it is allowed. The request waits
   * for it, and is not made if it throws or rejects.
   */
  readonly onRequest?: (url: string, refusal: string | null) => unknown;
}

const redirectLimit = 20;
const redirectStatuses = [301, 302, 303, 307, 308];
export const nullBodyStatuses = [204, 205, 304];
const credentialHeaders = ["authorization", "cookie", "proxy-authorization"];

/** The connection decides these. A false `host` would reach a site that is not on the list. */
const managedHeaders = [
  "host",
  "connection",
  "content-length",
  "transfer-encoding",
  "upgrade",
  "keep-alive",
  "expect",
];

const withoutCredentials = (url: URL): string =>
  Object.assign(new URL(url), { username: "", password: "", hash: "" }).href;

/** Without a listener there is nothing to wait for, so it throws at once. */
const requireAllowed = (url: URL, policy: Policy, context = ""): void | Promise<void> => {
  const refusal = refusalOf(url, policy.allowedHosts);
  if (refusal === null) return;
  const refuse = (): never => {
    throw new TypeError(context + refusal);
  };
  if (policy.onRequest === undefined) return refuse();
  return Promise.resolve(policy.onRequest(withoutCredentials(url), refusal)).then(refuse);
};

/** What `fetch` throws at once. An invalid URL is left for the promise to reject. */
export const checkRequest = (url: string, policy: Policy): void | Promise<void> => {
  if (URL.canParse(url)) return requireAllowed(new URL(url), policy);
  if (policy.allowedHosts.length === 0)
    throw new TypeError("No host is allowed; add --allowed-host");
};

export const networkError = (url: string, error: unknown): TypeError => {
  const cause = ((error as Error).cause ?? error) as Error & { code?: string };
  return new TypeError(`fetch of ${url} failed: ${cause.message || cause.code}`);
};

const withUrlCredentials = (url: URL, headers: HeaderList): HeaderList => {
  const hasOwn = headers.some(([name]) => name === "authorization");
  if (hasOwn || url.username + url.password === "") return headers;
  const decoded = `${url.username}:${url.password}`.replace(/%[\da-f]{2}/gi, (code) =>
    String.fromCharCode(Number.parseInt(code.slice(1), 16)),
  );
  return [...headers, ["authorization", `Basic ${btoa(decoded)}`]];
};

/** A header has one character for each byte, and servers send a path's letters as UTF-8. */
const withEscapedBytes = (location: string): string =>
  location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

/** Resolves once the last response's head has come. */
export const send = async (
  request: FetchRequest,
  policy: Policy,
  signal?: AbortSignal,
): Promise<{ head: ResponseHead; response: Response }> => {
  const { method, redirect } = request;
  const hostFetch = globalThis.fetch as typeof fetch | undefined;
  if (hostFetch === undefined) throw new TypeError("This host has no fetch");
  if (method !== "GET" && method !== "HEAD") throw new TypeError(`fetch cannot ${method}`);
  if (!URL.canParse(request.url)) throw new TypeError(`Invalid URL: '${request.url}'`);
  let url = new URL(request.url);
  let headers = request.headers
    .map(([name, value]): HeaderList[number] => [name.toLowerCase(), value])
    .filter(([name]) => !managedHeaders.includes(name));

  for (let redirects = 0; redirects <= redirectLimit; redirects++) {
    await requireAllowed(url, policy, redirects === 0 ? "" : "A redirect was refused. ");
    const target = withoutCredentials(url);
    const refusal = (await policy.refusalOfAddress?.(url)) ?? null;
    await policy.onRequest?.(target, refusal);
    if (refusal !== null) throw new TypeError(refusal);
    headers = withUrlCredentials(url, headers);
    const response = await hostFetch(target, { method, headers, signal, redirect: "manual" }).catch(
      (error) => {
        throw networkError(target, error);
      },
    );
    if (response.type === "opaqueredirect") {
      throw new TypeError(`${target} redirects, and a browser does not say where to`);
    }
    const { status, statusText } = response;
    const location = response.headers.get("location");
    const isRedirect = redirectStatuses.includes(status);
    if (!isRedirect || redirect === "manual" || (redirect === "follow" && location === null)) {
      const head = {
        url: target,
        status,
        statusText,
        headers: [...response.headers],
        redirected: redirects > 0,
        hasBody: method !== "HEAD" && !nullBodyStatuses.includes(status),
      };
      return { head, response };
    }
    await response.body?.cancel().catch(() => {});
    if (redirect === "error" || location === null)
      throw new TypeError(`${target} redirects, and 'redirect' is "error"`);
    const address = withEscapedBytes(location);
    if (!URL.canParse(address, target))
      throw new TypeError(`${target} redirects to an invalid URL`);
    const next = new URL(address, target);
    if (next.origin !== url.origin)
      headers = headers.filter(([name]) => !credentialHeaders.includes(name));
    url = next;
  }
  throw new TypeError(
    `fetch of ${withoutCredentials(new URL(request.url))} failed: more than ${redirectLimit} redirects`,
  );
};
