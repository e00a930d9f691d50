// https://html.spec.whatwg.org/multipage/webappapis.html#import-maps

/** An entry that lets nothing through, and why. */
export interface Blocked {
  readonly blocked: string;
}

type SpecifierMap = ReadonlyMap<string, URL | Blocked>;

export interface ImportMap {
  readonly imports: SpecifierMap;
  readonly scopes: ReadonlyMap<string, SpecifierMap>;
}

export type Addresses = Readonly<Record<string, unknown>>;

export interface WrittenImportMap {
  readonly imports?: Addresses;
  readonly scopes?: Readonly<Record<string, Addresses>>;
}

const parseUrl = (text: string, base?: URL | string): URL | null =>
  URL.canParse(text, base?.toString()) ? new URL(text, base) : null;

/** https://html.spec.whatwg.org/multipage/webappapis.html#resolving-a-url-like-module-specifier */
export const parseUrlLike = (specifier: string, base: URL): URL | null =>
  /^\.{0,2}\//.test(specifier) ? parseUrl(specifier, base) : parseUrl(specifier);

const normaliseAddress = (key: string, address: unknown, base: URL): URL | Blocked => {
  if (typeof address !== "string") return { blocked: `the import map blocks '${key}'` };
  const url = parseUrlLike(address, base);
  const mapping = `the import map gives '${address}' for '${key}'`;
  if (url === null) return { blocked: `${mapping}, which must start with './', '../' or '/'` };
  if (key.endsWith("/") && !url.href.endsWith("/")) {
    return { blocked: `${mapping}, which must end in '/' as its key does` };
  }
  return url;
};

const normaliseAddresses = (addresses: Addresses, base: URL): SpecifierMap =>
  new Map(
    Object.entries(addresses)
      .filter(([key]) => key !== "")
      .map(([key, address]) => [
        parseUrlLike(key, base)?.href ?? key,
        normaliseAddress(key, address, base),
      ]),
  );

export const normaliseImportMap = (
  { imports = {}, scopes = {} }: WrittenImportMap,
  base: URL,
): ImportMap => ({
  imports: normaliseAddresses(imports, base),
  scopes: new Map(
    Object.entries(scopes).flatMap(([prefix, addresses]) => {
      const url = parseUrl(prefix, base);
      return url === null ? [] : [[url.href, normaliseAddresses(addresses, base)]];
    }),
  ),
});

/** Where two maps have the same key, the later wins. */
export const mergeImportMaps = (maps: readonly ImportMap[]): ImportMap => {
  const scopes = new Map<string, SpecifierMap>();
  for (const [prefix, addresses] of maps.flatMap((map) => [...map.scopes])) {
    scopes.set(prefix, new Map([...(scopes.get(prefix) ?? []), ...addresses]));
  }
  return { imports: new Map(maps.flatMap((map) => [...map.imports])), scopes };
};

/** The entries whose key is `text` or a folder that it starts with, longest first. */
const matching = <Value>(map: ReadonlyMap<string, Value>, text: string): [string, Value][] =>
  [...map]
    .filter(([key]) => key === text || (key.endsWith("/") && text.startsWith(key)))
    .sort(([left], [right]) => right.length - left.length);

const specialSchemes = /^(ftp|file|https?|wss?):$/;

/** https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier */
export const applyImportMap = (
  map: ImportMap,
  specifier: string,
  importer: URL,
): URL | Blocked | null => {
  const asUrl = parseUrlLike(specifier, importer);
  const normalised = asUrl?.href ?? specifier;
  const takesPrefix = asUrl === null || specialSchemes.test(asUrl.protocol);
  const found = [...matching(map.scopes, importer.href).map(([, scope]) => scope), map.imports]
    .flatMap((addresses) => matching(addresses, normalised))
    .find(([key]) => takesPrefix || key === normalised);
  if (found === undefined) return null;

  const [key, address] = found;
  if (key === normalised || "blocked" in address) return address;
  const url = parseUrl(normalised.slice(key.length), address);
  return url?.href.startsWith(address.href)
    ? url
    : { blocked: `it leaves the folder that the import map gives for '${key}'` };
};
