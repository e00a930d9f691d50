// The further contexts of one run. Each has modules of its own, and spends the run's budget.

import type { ChildServices } from "../../runtime/realm/services.js";
import type { Shadow } from "../../runtime/realm/shadow.js";
import type { ChildSettings } from "../protocol.js";
import { RealmContext, type RealmServices } from "./context.js";
import { Program } from "./program.js";
import { programServices } from "./program-services.js";
import { RemoteModules, type CallHost } from "./remote-modules.js";
import type { Resources } from "./resources.js";

interface Owner extends RealmServices {
  readonly program: Program;
  readonly callHost: CallHost;
  /** Throws, or ends the run, if that is over a limit. */
  admit(): void;
}

export class ShadowRealms {
  /** Whether one realm has called into another, which may have queued a job there. */
  hasCrossed = false;
  readonly #contexts: RealmContext[] = [];
  readonly #settings: ChildSettings;
  readonly #resources: Resources;
  readonly #owner: Owner;

  constructor(settings: ChildSettings, resources: Resources, owner: Owner) {
    // Only the run's first realm hears answers that come later.
    const withheld = {
      timers: false,
      nodeApis: false,
      ffi: false,
      coverage: false,
      extensions: undefined,
      preload: undefined,
    };
    this.#settings = { ...settings, ...withheld, isShadow: true };
    this.#resources = resources;
    this.#owner = owner;
  }

  open(): Shadow {
    const owner = this.#owner;
    owner.admit();
    const program = new Program(
      this.#settings,
      new RemoteModules(owner.callHost),
      this.#resources.compilations,
    );
    program.standBeside(owner.program);
    const own = programServices(program);
    const context = new RealmContext(this.#settings, this.#resources.scripts, {
      call(service, parameters) {
        if (!Object.hasOwn(own, service)) return owner.call(service, parameters);
        owner.admit();
        return Reflect.apply(
          own[service as keyof ChildServices & keyof typeof own],
          undefined,
          parameters,
        );
      },
      request() {
        throw new TypeError("A ShadowRealm cannot wait for the host");
      },
      operate: (operation, value) =>
        operation === "payload"
          ? program.payloadAt(value as number)
          : owner.operate(operation, value),
      checkpoint: (steps) => owner.checkpoint(steps),
      reserve: (bytes) => owner.reserve(bytes),
    });
    this.#contexts.push(context);
    return context.control.shadow!;
  }

  /** Runs their promise jobs. True if the first realm may have new ones. */
  drain(isHalted: () => boolean): boolean {
    if (!this.hasCrossed || isHalted()) return false;
    this.hasCrossed = false;
    for (const context of this.#contexts) context.drain(() => true);
    return true;
  }
}
