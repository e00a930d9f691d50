// The build makes `tr46` mean this. Its table of Unicode's IDNA mappings is 200 KB, and the
// engine's own normalisation agrees with it on the names that can be registered.

import punycode from "punycode/punycode.js";

export const toASCII = (domain: string): string =>
  punycode.toASCII(domain.normalize("NFKC").toLowerCase());
