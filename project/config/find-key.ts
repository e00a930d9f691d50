// Neither parser keeps positions, so a key is looked for in the text, which is known to be valid.
// Each function gives the offset of the key, or else of the nearest table around it.

export type KeyPath = readonly string[];

interface Sighting {
  readonly path: KeyPath;
  readonly offset: number;
}

const sharedLength = (left: KeyPath, right: KeyPath): number => {
  const firstDifference = left.findIndex((name, index) => name !== right[index]);
  return firstDifference === -1 ? left.length : firstDifference;
};

const best = (sightings: Iterable<Sighting>, key: KeyPath): number => {
  let found = { length: 0, offset: 0 };
  for (const { path, offset } of sightings) {
    const length = sharedLength(key, path);
    if (length > found.length) found = { length, offset };
  }
  return found.offset;
};

const nameOf = (token: string): string =>
  (/^["']/.test(token) ? token.slice(1, -1) : token).replace(
    /\\(?:u([\da-f]{4})|(["'/\\]))/gi,
    (_, code?: string, character?: string) => character ?? String.fromCharCode(Number(`0x${code}`)),
  );

const jsonToken =
  /\/\/.*|\/\*[^]*?\*\/|("(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[{}[\]:]|[^\s{}[\]:,/"']+)/g;

function* jsonKeys(text: string, depth: number): Generator<Sighting> {
  const path: string[] = [];
  let previous = { token: "", offset: 0 };
  for (const { 1: token, index: offset } of text.matchAll(jsonToken)) {
    if (token === undefined) continue;
    if (token === "{" || token === "[") path.push("");
    else if (token === "}" || token === "]") path.pop();
    else if (token === ":") {
      path[path.length - 1] = nameOf(previous.token);
      yield { path: path.slice(0, depth), offset: previous.offset };
    }
    previous = { token, offset };
  }
}

const tomlToken =
  /#.*|("""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'|[\w-]+|[{}[\]=,\n])/g;

function* tomlKeys(text: string): Generator<Sighting> {
  /** The table of the last header, then the key of each open array or inline table. */
  const open: KeyPath[] = [[]];
  let names: string[] = [];
  let offset = 0;
  let key: KeyPath = [];
  let inValue = false;
  for (const { 1: token, index } of text.matchAll(tomlToken)) {
    if (token === undefined) continue;
    if (!/^[{}[\]=,\n]$/.test(token)) {
      if (names.push(nameOf(token)) === 1) offset = index;
      continue;
    }
    if (token === "=") {
      key = [...open[open.length - 1], ...names];
      inValue = true;
      yield { path: key, offset };
    } else if (token === "\n") {
      inValue = open.length > 1;
    } else if (!inValue && token === "]" && names.length > 0) {
      open[0] = names;
      yield { path: names, offset };
    } else if (inValue && "{[".includes(token)) {
      open.push(key);
    } else if (inValue && "}]".includes(token) && open.length > 1) {
      open.pop();
    }
    names = [];
  }
}

export const findJsonKey = (text: string, key: KeyPath): number =>
  best(jsonKeys(text, key.length), key);

export const findTomlKey = (text: string, key: KeyPath): number => best(tomlKeys(text), key);
