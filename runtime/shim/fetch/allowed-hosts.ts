// What an entry of `allowedHosts` grants: one host, on the port that it names or else on any.

interface Grant {
  /** As a URL's would have it: lower case, and punycode. */
  readonly hostname: string;
  readonly port: number | null;
}

/** Completes "must be ...". */
export const allowedHostForm =
  "a host or host:port, without a path (a grant covers every path on its host)";

const authorityOf = (entry: string): string => entry.replace(/^[a-z][\w+.-]*:\/\/|\/$/gi, "");

/** A path would seem to narrow the grant, and could not: a server may serve anything under it. */
export const hasPath = (entry: string): boolean => /[/\\?#]/.test(authorityOf(entry));

const grantOf = (entry: string): Grant | null => {
  const authority = authorityOf(entry);
  const isBareIpv6 = authority.split(":").length > 2 && !/[[@]/.test(authority);
  const url = `http://${isBareIpv6 ? `[${authority}]` : authority}`;
  if (hasPath(entry) || !URL.canParse(url)) return null;
  // A URL forgets a port that is its scheme's default.
  const port = /:(\d+)$/.exec(url.replace(/\s/g, ""));
  return { hostname: new URL(url).hostname, port: port && Number(port[1]) };
};

/** Null where the URL is allowed. */
export const refusalOf = (url: URL, allowedHosts: readonly string[]): string | null => {
  const { protocol, hostname } = url;
  if (protocol !== "http:" && protocol !== "https:") {
    return `fetch reaches only http: and https: URLs, not ${protocol}`;
  }
  const grants = allowedHosts.map(grantOf).filter((grant) => grant?.hostname === hostname);
  if (grants.length === 0) {
    return `The host '${hostname}' is not allowed; add --allowed-host=${hostname}`;
  }
  const port = Number(url.port || (protocol === "https:" ? 443 : 80));
  if (grants.some((grant) => (grant?.port ?? port) === port)) return null;
  return `Port ${port} of '${hostname}' is not allowed; add --allowed-host=${hostname}:${port}`;
};
