// Makes a request with the host's own `fetch`, following redirects itself so that each one is
// checked. It runs in a realm's parent, and in a bundle. https://fetch.spec.whatwg.org/#http-redirect-fetch

export type HeaderList = [name: string, value: string][];

export interface FetchRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: HeaderList;
  readonly redirect: "follow" | "manual" | "error";
}

export interface ResponseHead {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: HeaderList;
  readonly redirected: boolean;
}

export interface Policy {
  readonly allowedHosts: readonly string[];
  /** Told of each URL that is asked for; `refusal` is null where it is allowed. */
  readonly onRequest?: (url: string, refusal: string | null) => void;
}

const redirectLimit = 20;
const redirectStatuses = [301, 302, 303, 307, 308];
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

/** As a URL's `hostname` would have it: lower case, punycode, no port. */
const canonicalHost = (entry: string): string => {
  const isBareIpv6 = entry.split(":").length > 2 && !/[[/]/.test(entry);
  const url = entry.includes("://") ? entry : `http://${isBareIpv6 ? `[${entry}]` : entry}`;
  return URL.canParse(url) ? new URL(url).hostname : entry;
};

const withoutCredentials = (url: URL): string =>
  Object.assign(new URL(url), { username: "", password: "", hash: "" }).href;

const refusalOf = (url: URL, { allowedHosts }: Policy): string | null => {
  if (url.protocol !== "http:" && url.protocol !== "https:") {
    return `fetch reaches only http: and https: URLs, not ${url.protocol}`;
  }
  if (allowedHosts.some((entry) => canonicalHost(entry) === url.hostname)) return null;
  return `The host '${url.hostname}' is not allowed; add --allowed-host=${url.hostname}`;
};

const requireAllowed = (url: URL, policy: Policy, context = ""): void => {
  const refusal = refusalOf(url, policy);
  if (refusal === null) return;
  policy.onRequest?.(withoutCredentials(url), refusal);
  throw new TypeError(context + refusal);
};

/** What `fetch` throws at once. An invalid URL is left for the promise to reject. */
export const checkRequest = (url: string, policy: Policy): void => {
  if (URL.canParse(url)) requireAllowed(new URL(url), policy);
  else if (policy.allowedHosts.length === 0)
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
    requireAllowed(url, policy, redirects === 0 ? "" : "A redirect was refused. ");
    const target = withoutCredentials(url);
    policy.onRequest?.(target, null);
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
    if (!redirectStatuses.includes(status) || location === null || redirect === "manual") {
      const head = {
        url: target,
        status,
        statusText,
        headers: [...response.headers],
        redirected: redirects > 0,
      };
      return { head, response };
    }
    await response.body?.cancel().catch(() => {});
    if (redirect === "error") throw new TypeError(`${target} redirects, and 'redirect' is "error"`);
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
