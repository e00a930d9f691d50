// https://www.iana.org/assignments/iana-ipv4-special-registry, and the same for IPv6.

import { lookup } from "node:dns/promises";
import { BlockList, isIPv6 } from "node:net";

const familyOf = (address: string) => (isIPv6(address) ? "ipv6" : "ipv4");

const privateRanges = new BlockList();
for (const range of "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 ::/127 fc00::/7 fe80::/10".split(
  " ",
)) {
  const [address, bits] = range.split("/");
  privateRanges.addSubnet(address, Number(bits), familyOf(address));
}

/** The request looks the name up again, so a name server that changes its answer gets past this. */
export const refusalOfPrivate = async ({ hostname }: URL): Promise<string | null> => {
  // The request itself reports a name that does not resolve.
  const found = await lookup(hostname.replace(/^\[|]$/g, ""), { all: true }).catch(() => []);
  const isPrivate = found.some(({ address }) => privateRanges.check(address, familyOf(address)));
  return isPrivate
    ? `'${hostname}' is a private address, which --fetch-deny-private-ranges refuses`
    : null;
};
