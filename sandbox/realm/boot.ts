// Furnishes a fresh realm, before any of a program has run in it.

import type {
  Backend,
  BackendModule,
  Extension,
  ExtensionModule,
  Host,
  Realm,
} from "../../runtime/engine/contract.js";
import { jsonStringify, setPrototypeOf } from "../../runtime/engine/primordials.js";
import * as runtimeHelpers from "../../runtime/index.js";
import { createLinker } from "../../runtime/modules/linker.js";
import { installShim } from "../../runtime/shim/install.js";
import type { ChildSettings } from "../protocol.js";
import type { BootModule } from "./bridge.js";
import { createControl } from "./control.js";
import { installFunctionConstructors, installToString, type FunctionMaker } from "./functions.js";
import { guardAllocations } from "./guards/allocations.js";
import { guardFinalizers, guardProxies } from "./guards/callbacks.js";
import { fixClockAndRandomness } from "./guards/determinism.js";
import { connect } from "./host.js";

/** V8 formats a captured stack by calling into Node, so an engine that keeps its own frames captures none. */
const lockStackCapture = (): void => {
  const locked = { value: undefined, writable: false, enumerable: false, configurable: false };
  Object.defineProperty(Error, "stackTraceLimit", locked);
};

const createRealm = (host: Host, stackSize: number, helpers: Record<string, unknown>): Realm => ({
  host,
  stackSize: stackSize === 0 ? Infinity : stackSize,
  helper: (name) => helpers[name] ?? runtimeHelpers[name as keyof typeof runtimeHelpers],
});

export const bootWith =
  (createBackend: BackendModule["createBackend"]): BootModule["boot"] =>
  (bridge, settingsText) => {
    const settings: ChildSettings = JSON.parse(settingsText);
    const { mode, limits, compatGlobals = false, ffi = false, fetch = false } = settings;
    const connection = connect(bridge);
    const { host } = connection;
    const extensionHelpers: Record<string, unknown> = Object.create(null);
    const realm = createRealm(host, limits.stackSize, extensionHelpers);
    const completion = realm.helper("completion") as { value: unknown };
    let backend: Backend | null = null;

    /** The child compiles the text as a script whose completion value is the function. */
    const makeFunction: FunctionMaker = (keyword, parameters, body) => {
      const request = jsonStringify(setPrototypeOf({ keyword, parameters, body }, null));
      const outerCompletion = completion.value;
      linker.evaluateSync(host.call("function", request));
      const made = completion.value as object;
      completion.value = outerCompletion;
      return made;
    };

    if (mode !== "js") lockStackCapture();
    guardProxies();
    guardFinalizers();
    if (limits.maxMemory > 0) guardAllocations(connection.reserve);
    if (settings.deterministic) fixClockAndRandomness();
    installToString((callable) => backend?.sourceTextOf(callable));
    installFunctionConstructors(settings.functionConstructor ? makeFunction : undefined);

    const shim = installShim(realm, { compatGlobals, ffi, fetch });
    backend = createBackend(realm, settings.backendSettings);
    const linker = createLinker(backend, realm, shim.decode);

    const extensions: Record<string, Extension> = Object.create(null);
    for (const [name, extensionSettings] of Object.entries(settings.extensions ?? {})) {
      const extension = host.load<ExtensionModule>(name).install(realm, backend, extensionSettings);
      extensions[name] = extension;
      Object.assign(extensionHelpers, extension.helpers);
    }
    if (settings.globals !== undefined) shim.defineGlobals(shim.decode(settings.globals) as object);

    return createControl({ mode, connection, backend, linker, shim, extensions, completion });
  };
