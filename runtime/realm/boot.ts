// Furnishes a fresh realm, before any of a program has run in it.

import type {
  Backend,
  BackendModule,
  Extension,
  ExtensionModule,
  Realm,
} from "../engine/contract.js";
import { setPrototypeOf, stringSlice, stringStartsWith } from "../engine/primordials.js";
import { createLinker, type Linker } from "../modules/linker.js";
import { packageHelpers } from "../modules/package-helpers.js";
import { installShim } from "../shim/install.js";
import { nodePrefix } from "../shim/node/contract.js";
import type { part as nodeModules } from "../shim/node/node-modules.part.js";
import { toolModulePrefix } from "../testing/modules.js";
import type { BootSettings } from "./settings.js";
import type { BootModule } from "./bridge.js";
import type { ValueReaders } from "./completion.js";
import { createControl } from "./control.js";
import { installFunctionConstructors, installToString, type FunctionMaker } from "./functions.js";
import { guardAllocations } from "./guards/allocations.js";
import { guardFinalizers, guardProxies } from "./guards/callbacks.js";
import { replaceClock } from "./guards/clock.js";
import { fixedSequence, replaceRandom, seededSequence } from "./guards/randomness.js";
import { runtimeHelper } from "./helpers.js";
import { createDecoder, type Wire } from "./host-functions.js";
import { connect } from "./host.js";
import { createLifecycle } from "./lifecycle.js";
import { createShadow } from "./shadow.js";

/**
 * V8 formats a captured stack by calling into Node, so an engine that keeps its own frames captures
 * none. V8 takes an accessor for no limit, and never calls it; packages assign one, and must not fail.
 */
const lockStackCapture = (): void => {
  const locked = { get: () => {}, set: () => {}, enumerable: false, configurable: false };
  Object.defineProperty(Error, "stackTraceLimit", locked);
};

export const bootWith =
  (createBackend: BackendModule["createBackend"]): BootModule["boot"] =>
  (bridge, settingsText) => {
    const settings: BootSettings = setPrototypeOf(JSON.parse(settingsText), null);
    const { mode, limits } = settings;
    const connection = connect(bridge, () => backend?.currentFrames() ?? []);
    const { host } = connection;
    const lifecycle = createLifecycle(connection, settings.deterministic === true, () =>
      linker.createRequire(),
    );
    const extensionHelpers: Record<string, unknown> = { __proto__: null, ...packageHelpers };
    const realm: Realm = {
      host,
      stackSize: limits.stackSize === 0 ? Infinity : limits.stackSize,
      helper: (name) => extensionHelpers[name] ?? runtimeHelper(name),
      dropTimers: () => lifecycle.loop?.clear(),
      importModule: (specifier) => linker.importFromEntry(specifier),
      inspect: (value, options) => shim.inspect(value, options),
    };
    const completion = realm.helper("completion") as { value: unknown };
    let backend: Backend | null = null;

    /** The child compiles the text as a script whose completion value is the function. */
    const makeFunction: FunctionMaker = (keyword, parameters, body) => {
      const outerCompletion = completion.value;
      linker.evaluateSync(host.call("compileFunction", keyword, parameters, body));
      const made = completion.value as object;
      completion.value = outerCompletion;
      return made;
    };

    if (mode !== "js") lockStackCapture();
    guardProxies();
    guardFinalizers();
    if (limits.maxMemory > 0) guardAllocations(connection.reserve);
    if (settings.deterministic) {
      replaceClock(() => lifecycle.virtualTime);
      replaceRandom(fixedSequence());
    } else if (settings.isJournalled) {
      replaceClock(() => host.operate("wallTime"));
      replaceRandom(seededSequence(() => host.operate("randomSeed")));
    }
    installToString((callable) => backend?.sourceTextOf(callable));
    installFunctionConstructors(settings.functionConstructor ? makeFunction : undefined);

    const shim = installShim({ host, lifecycle }, settings);
    const wire = (): Wire => shim.part("wire");
    const decode = createDecoder(connection, wire);
    backend = createBackend(realm, settings.backendSettings);
    const toolModules: Record<string, () => object> = Object.create(null);
    const valuesOf = (payload: string): unknown => {
      if (stringStartsWith(payload, toolModulePrefix))
        return toolModules[stringSlice(payload, toolModulePrefix.length)]();
      return stringStartsWith(payload, nodePrefix)
        ? shim.part<typeof nodeModules>("node-modules").exportsOf(payload)
        : decode(payload);
    };
    const linker: Linker = createLinker(backend, realm, valuesOf);

    const extensions: Record<string, Extension> = Object.create(null);
    for (const [name, extensionSettings] of Object.entries(settings.extensions ?? {})) {
      const extension = host.load<ExtensionModule>(name).install(realm, backend, extensionSettings);
      extensions[name] = extension;
      lifecycle.onUncaught ??= extension.onUncaught ?? null;
      Object.assign(extensionHelpers, extension.helpers);
      Object.assign(toolModules, extension.modules);
    }

    const readers: ValueReaders = {
      inspect: shim.inspect,
      encode: (value) =>
        wire().encode(value, { path: "result", dropsFunctions: settings.dropFunctions }),
    };
    return {
      ...createControl({
        mode,
        connection,
        lifecycle,
        backend,
        linker,
        readers,
        extensions,
        completion,
      }),
      shadow: settings.isShadow ? createShadow(host, linker, completion) : undefined,
      defineGlobals: (encoded) => shim.defineGlobals(decode(encoded) as object),
    };
  };
