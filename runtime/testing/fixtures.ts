// `test.extend`: https://vitest.dev/guide/test-context#test-extend

import { isObject, type Callable, type Properties } from "../engine/objects.js";
import { isCallable } from "./objects.js";

/** The keys that a function's parameters take apart, which is how it asks for fixtures. */
const wantedBy = (callback: Callable): string[] => {
  const [, pattern = ""] = /^[^{=]*\{([^}]*)\}[^)]*\)/.exec(`${callback}`) ?? [];
  return pattern.split(",").flatMap((member) => /[\w$]+/.exec(member) ?? []);
};

/** Puts what `test` asks for into `context`. Each fixture's end goes to `atEnd`. */
export const setUpFixtures = async (
  fixtures: Properties,
  test: Callable,
  context: Properties,
  atEnd: (end: () => unknown) => void,
): Promise<void> => {
  const optionsOf = (name: string): Properties | null => {
    const written = fixtures[name];
    const options: unknown = Array.isArray(written) && written[1];
    return isObject(options) && ["auto", "injected", "scope"].some((key) => key in options)
      ? options
      : null;
  };

  const use = (name: string, fixture: Callable): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const running = (async () =>
        fixture(context, (value: unknown) => {
          resolve((context[name] = value));
          return new Promise<void>((finish) => atEnd(() => (finish(), running)));
        }))();
      running.then(
        () => reject(new Error(`The fixture '${name}' ended without calling use()`)),
        reject,
      );
    });

  const ready = new Set<string>();
  const setUp = async (name: string, users: readonly string[]): Promise<void> => {
    if (users.includes(name))
      throw new Error(`Fixtures need each other: ${[...users, name].join(" > ")}`);
    if (ready.has(name) || !Object.hasOwn(fixtures, name)) return;
    const fixture = optionsOf(name) === null ? fixtures[name] : (fixtures[name] as unknown[])[0];
    if (isCallable(fixture)) {
      for (const other of wantedBy(fixture)) await setUp(other, [...users, name]);
      await use(name, fixture);
    } else context[name] = fixture;
    ready.add(name);
  };

  const automatic = Object.keys(fixtures).filter((name) => optionsOf(name)?.auto);
  for (const name of [...automatic, ...wantedBy(test)]) await setUp(name, []);
};
