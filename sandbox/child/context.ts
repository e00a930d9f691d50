import { constants, createContext, Script, type Context } from "node:vm";
import type { ChildSettings } from "../protocol.js";
import type { BootModule, Bridge, Control, Refuse } from "../realm/bridge.js";
import type { Scripts } from "./scripts.js";

/** What the child does for a realm. Whatever one of these throws is the child's own. */
export interface RealmServices {
  call(service: string, request: string): string;
  request(service: string, request: string): number;
  native(operation: string, value: unknown): unknown;
  checkpoint(steps: number): number;
  reserve(bytes: number): void;
}

/** With `displayErrors`, Node would read the `stack` of whatever a script throws. */
const quietly = { displayErrors: false };
const nothing = new Script("");

/** Hands a failure to the realm as two strings. */
const refusing =
  <First, Second, Result>(serve: (first: First, second: Second) => Result) =>
  (refuse: Refuse, first: First, second?: Second): Result => {
    try {
      return serve(first, second as Second);
    } catch (error) {
      const { name, message } = error as Error;
      refuse(`${name}`, `${message}`);
      return undefined as Result;
    }
  };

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
      <First, Second>(find: (first: First, second: Second) => Script) =>
      (refuse: Refuse, first: First, second?: Second): unknown => {
        const script: Script | undefined = refusing(find)(refuse, first, second);
        return script && run(script);
      };
    const bridge: Bridge = {
      call: refusing(services.call.bind(services)),
      request: refusing(services.request.bind(services)),
      native: refusing(services.native.bind(services)),
      checkpoint: refusing(services.checkpoint.bind(services)),
      reserve: refusing(services.reserve.bind(services)),
      evaluate: running((text: string, fileName: string) => scripts.written(text, fileName)),
      load: running((name: string) => scripts.shipped(name)),
    };
    const { boot } = run(scripts.shipped(settings.mode)) as BootModule;
    this.#context = context;
    this.control = { ...boot(bridge, JSON.stringify(settings)) };
  }

  /** Runs promise jobs until there are none. This is the only place where a program runs. */
  drain(): void {
    nothing.runInContext(this.#context, quietly);
  }
}
