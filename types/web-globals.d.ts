// @ts-nocheck
// The variables that the DOM's types and Node's also declare. `scope.d.ts` says why they are here.

import "./scope.js";

declare module "./scope.js" {
  var console: Console;
  var performance: Performance;
  var Performance: abstract new () => Performance;
  var DOMException: new (message?: string, name?: string) => DOMException;
  var TextEncoder: new () => TextEncoder;
  var TextDecoder: new (
    label?: string,
    options?: { fatal?: boolean; ignoreBOM?: boolean },
  ) => TextDecoder;
  var URL: {
    new (url: string | URL, base?: string | URL): URL;
    canParse(url: string | URL, base?: string | URL): boolean;
    parse(url: string | URL, base?: string | URL): URL | null;
  };
  var URLSearchParams: new (initial?: string | Goccia.PairSource) => URLSearchParams;
  var Headers: new (initial?: Goccia.PairSource) => Headers;
  var Response: new (
    body?: string | ArrayBuffer | ArrayBufferView | null,
    options?: { status?: number; statusText?: string; headers?: Goccia.PairSource },
  ) => Response;
}
