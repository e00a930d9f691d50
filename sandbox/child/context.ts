import { constants, createContext, Script, type Context } from "node:vm";
import { backends } from "../backends.js";
import type { ChildSettings } from "../protocol.js";
import type { BootModule, Bridge, Control, Refuse } from "../../runtime/realm/bridge.js";
import { pack, unpack, type Packed } from "../../runtime/realm/packing.js";
import type { Operations, ServiceFailure, Services } from "../../runtime/realm/services.js";
import type { Scripts } from "./scripts.js";

export class Deferred {
  readonly id: number;

  constructor(id: number) {
    this.id = id;
  }
}

/** What the child does for a realm. Whatever one of these throws is the child's own. */
export interface RealmServices {
  /** Gives a `Deferred` if the answer will come later. */
  call(service: keyof Services, parameters: readonly unknown[]): unknown;
  request(service: keyof Services, parameters: readonly unknown[]): number;
  operate(operation: keyof Operations, value: unknown): unknown;
  checkpoint(steps: number): number;
  reserve(bytes: number): void;
}

/** With `displayErrors`, Node would read the `stack` of whatever a script throws. */
const quietly = { displayErrors: false };
const nothing = new Script("");

/** Hands a failure to the realm as a string. */
const refusing =
  <Values extends unknown[], Result>(serve: (...values: Values) => Result) =>
  (refuse: Refuse, ...values: Values): Result => {
    try {
      return serve(...values);
    } catch (error) {
      const { name, message, fields } = error as ServiceFailure;
      refuse(pack({ name: `${name}`, message: `${message}`, fields }));
      return undefined as Result;
    }
  };

const parametersIn = (packed: readonly Packed[]): unknown[] =>
  packed.slice(0, packed.findLastIndex((value) => value !== undefined) + 1).map(unpack);

/** One context, with a job queue of its own. It is never used for a second program. */
export class RealmContext {
  readonly control: Control;
  readonly #context: Context;

  constructor(settings: ChildSettings, scripts: Scripts, services: RealmServices) {
    // Without the flag, the child's `Object` would be reachable through the global object.
    const context = createContext(constants.DONT_CONTEXTIFY, {
      codeGeneration: { strings: false, wasm: false },
      microtaskMode: "afterEvaluate",
    });
    const run = (script: Script): unknown => script.runInContext(context, quietly);
    /** What a script throws may be the program's, so it passes to the realm's guard unread. */
    const running =
      <Values extends unknown[]>(find: (...values: Values) => Script) =>
      (refuse: Refuse, ...values: Values): unknown => {
        const script: Script | undefined = refusing(find)(refuse, ...values);
        return script && run(script);
      };
    const bridge: Bridge = {
      call: refusing((service, ...packed) => {
        const answer = services.call(service, parametersIn(packed));
        return answer instanceof Deferred ? BigInt(answer.id) : pack(answer);
      }),
      request: refusing((service, ...packed) => services.request(service, parametersIn(packed))),
      operate: refusing(services.operate.bind(services)),
      checkpoint: refusing(services.checkpoint.bind(services)),
      reserve: refusing(services.reserve.bind(services)),
      evaluate: running((text: string, fileName: string) => scripts.written(text, fileName)),
      load: running((name: string) => scripts.shipped(name)),
    };
    const { boot } = run(scripts.shipped(backends[settings.mode].realmScript)) as BootModule;
    this.#context = context;
    this.control = { ...boot(bridge, JSON.stringify(settings)) };
  }

  /** Runs promise jobs and due timers until there are none. Nowhere else does a program run. */
  drain(isHalted: () => boolean): void {
    do nothing.runInContext(this.#context, quietly);
    while (!isHalted() && this.control.queueTask());
  }
}
