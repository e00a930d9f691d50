// The realm's half of `vi.mock`. The host has put a stand-in in each mocked module's place, which
// asks here for its exports: see toolchain/test/mocks.ts.

import { fn } from "@vitest/spy";
import type { Realm } from "../../engine/contract.js";
import { isObject, type Callable, type Properties } from "../../engine/objects.js";
import { actualPrefix } from "../modules.js";

type Options = { readonly spy?: boolean };

/** https://vitest.dev/guide/mocking/modules#automocking-algorithm */
const mockOf = (
  value: unknown,
  keepsBehaviour: boolean,
  made = new Map<unknown, unknown>(),
): unknown => {
  if (made.has(value)) return made.get(value);
  if (Array.isArray(value)) return keepsBehaviour ? value : [];
  const isFunction = typeof value === "function";
  if (
    !isObject(value) ||
    !(isFunction || /^\[object (?:Object|Module)]$/.test(Object.prototype.toString.call(value)))
  )
    return value;

  const mock = (
    isFunction ? fn(keepsBehaviour ? (value as object as Callable) : undefined) : {}
  ) as Properties;
  made.set(value, mock);
  const copy = (from: unknown, to: Properties): void => {
    for (
      ;
      isObject(from) && from !== Object.prototype && from !== (Function.prototype as object);
      from = Object.getPrototypeOf(from)
    ) {
      for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(from))) {
        if (!Object.hasOwn(to, key) && key !== "constructor")
          to[key] = mockOf(descriptor.value, keepsBehaviour, made);
      }
    }
  };
  copy(value, mock);
  if (isFunction && !keepsBehaviour)
    copy((value as Properties).prototype, mock.prototype as Properties);
  return mock;
};

export const createModuleMocks = ({ importModule, host }: Realm) => {
  const factories = new Map<unknown, Callable | Options | undefined>();
  let hoisting: Promise<void> | undefined;

  const importActual = (specifier: string): Promise<object> =>
    importModule(actualPrefix + specifier);

  const members = {
    mock: (specifier: unknown, factory?: Callable | Options): void =>
      void (factories.has(specifier) || factories.set(specifier, factory)),
    unmock: (): void => {},
    hoisted: (make: () => unknown): unknown => make(),
    importActual,
    importMock: async (specifier: string) => mockOf(await importActual(specifier), false),
    mockObject: (value: unknown, options?: Options) => mockOf(value, options?.spy === true),
    doMock(specifier: string, factory?: Callable | Options): void {
      const key = `${factories.size} ${specifier}`;
      factories.set(key, factory);
      host.call("mockModule", specifier, key, factory !== undefined);
    },
    doUnmock: (specifier: string) => host.call("mockModule", specifier, null, false),
    resetModules: () => host.call("resetModules"),
  };

  const internals = {
    hoist: (run: () => Promise<void>): Promise<void> => (hoisting = run()),
    /** In a box, since a module may export `then`. */
    async exportsOf(specifier: string, key: string): Promise<[unknown]> {
      await hoisting;
      const factory = factories.get(key);
      if (typeof factory !== "function")
        return [mockOf(await importActual(specifier), factory?.spy === true)];
      const exports = await factory(() => importActual(specifier));
      if (isObject(exports)) return [exports];
      throw new TypeError(
        `The factory of vi.mock("${specifier}") must return an object of exports`,
      );
    },
  };
  return { members, internals };
};
