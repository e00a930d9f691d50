// @ts-nocheck
// The preset's variables. `../scope.d.ts` says why they are declared in this way.

import "../scope.js";

declare module "../scope.js" {
  var Event: new (type: string, options?: Goccia.EventOptions) => Event;
  var EventTarget: new () => EventTarget;
  var AbortController: new () => AbortController;
  var AbortSignal: (abstract new () => AbortSignal) & {
    abort(reason?: unknown): AbortSignal;
    any(signals: Iterable<AbortSignal>): AbortSignal;
    timeout(delay: number): AbortSignal;
  };
  var Blob: new (
    parts?: Iterable<string | ArrayBuffer | ArrayBufferView | Goccia.Blob>,
    options?: { type?: string },
  ) => Goccia.Blob;
  var crypto: Goccia.WebCrypto;
  var Buffer: Goccia.BufferConstructor;
  var process: Goccia.Process;
  var require: Goccia.Require;
}
