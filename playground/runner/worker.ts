// One run. The worker's own global object becomes the realm, and this file plays the child's part.

import type {
  BootModule,
  Bridge,
  Conclusion,
  Control,
  Refuse,
} from "../../runtime/realm/bridge.js";
import { pack, unpack, type Packed } from "../../runtime/realm/packing.js";
import type { Failure, Program, RunEvent } from "../messages.js";
import {
  forgetBrowser,
  later,
  now,
  readScript,
  runScript,
  send,
  soon,
  stopWaiting,
} from "./browser.js";
import { createServices } from "./services.js";

const { parse, stringify } = JSON;
const { apply } = Reflect;

/** Each is a message to the page, which would drown in an endless loop's. */
const mostLines = 2000;
const mostCharacters = 500_000;

const refusing =
  <Values extends unknown[], Result>(serve: (...values: Values) => Result) =>
  (refuse: Refuse, ...values: Values): Result => {
    try {
      return apply(serve, undefined, values);
    } catch (error) {
      const { type, name = type, message } = error as Failure & Partial<Error>;
      refuse(pack({ name, message }));
      return undefined as Result;
    }
  };

const run = (program: Program, folder: string): void => {
  const timers: Record<number, number> = Object.create(null);
  const rejections: unknown[] = [];
  let openRequests = 0;
  let lastRequest = 0;
  let lines = 0;
  let characters = 0;
  let start = now();
  let control: Control;

  const end = (error: Failure | null, result: string | null = null): void =>
    send({ kind: "ended", error, result, milliseconds: now() - start } satisfies RunEvent);

  const close = (id: number): void => {
    if (!(id in timers)) return;
    stopWaiting(timers[id]);
    delete timers[id];
    openRequests--;
  };

  const { services, operations } = createServices(program, close, (_method, stream, text) => {
    if (lines > mostLines) return;
    characters += text.length;
    if (++lines <= mostLines && characters <= mostCharacters)
      return send({ kind: "printed", stream, text } satisfies RunEvent);
    lines = Infinity;
    end({ type: "RangeError", message: "The program printed more than the playground shows" });
  });

  const conclude = (): void => {
    if (rejections.length > 0) control.failWith(rejections[0]);
    const isStuck = control.progress() === "pending";
    control.conclude();
    soon(() => {
      const { error = null, completion = null }: Partial<Conclusion> = parse(
        control.takeResult() ?? "{}",
      );
      const stuck = isStuck
        ? { type: "Error", message: "A top-level 'await' can never settle" }
        : null;
      end(error ?? stuck, completion?.literal ?? null);
    });
  };

  let isConcluding = false;
  /** Comes after the promise jobs. */
  const proceed = (): void => {
    if (control.queueTask()) return soon(proceed);
    const isOver = control.progress() === "failed" || control.progress() === "exited";
    if (isConcluding || (openRequests > 0 && !isOver)) return;
    isConcluding = true;
    // The browser tells of unhandled rejections in a task of its own.
    later(conclude, 0);
  };

  const lookUp = (table: object, name: string, parameters: readonly unknown[]): unknown => {
    const member = (table as Record<string, unknown>)[name];
    if (typeof member !== "function")
      throw new TypeError("The playground has no network, no files and no host");
    return apply(member, undefined, parameters);
  };
  const call = (service: string, first: Packed, second: Packed, third: Packed): Packed =>
    pack(lookUp(services, service, [unpack(first), unpack(second), unpack(third)]));

  const bridge: Bridge = {
    call: refusing(call),
    request: refusing((service, first, second, third) => {
      const id = ++lastRequest;
      const answer = service === "sleep" ? undefined : call(service, first, second, third);
      const settle = (): void => {
        close(id);
        control.settle(id, false, answer);
        soon(proceed);
      };
      timers[id] = later(settle, service === "sleep" ? (first as number) : 0);
      openRequests++;
      return id;
    }),
    operate: refusing((operation, value) => lookUp(operations, operation, [value])),
    evaluate: (_, text, name) => runScript(text, name),
    load: (refuse, name) => {
      const text = refusing(readScript)(refuse, `${folder}realm/${name}.js`);
      return text && runScript(text, name);
    },
    // The page keeps the time, and ends the worker.
    checkpoint: () => 2 ** 20,
    reserve: () => {},
  };

  addEventListener(
    "unhandledrejection",
    (event) => (event.preventDefault(), rejections.push(event.reason)),
  );
  addEventListener("rejectionhandled", ({ reason }) =>
    rejections.splice(rejections.indexOf(reason), 1),
  );
  const { boot } = runScript(
    readScript(`${folder}realm/${program.settings.mode}.js`),
    "boot",
  ) as BootModule;
  forgetBrowser();
  control = boot(bridge, stringify(program.settings));
  send({ kind: "started" } satisfies RunEvent);
  start = now();
  control.start(stringify({ moduleIds: [program.entryId], completion: ["literal"] }));
  soon(proceed);
};

addEventListener("message", ({ data }: MessageEvent<[Program, string]>) => run(...data), {
  once: true,
});
