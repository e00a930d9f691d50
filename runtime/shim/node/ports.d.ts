// The ports have the types of the modules that they stand for.

declare module "assert/" {
  export { default } from "node:assert";
}

declare module "assert/build/internal/util/comparisons.js" {
  export const isDeepStrictEqual: (left: unknown, right: unknown) => boolean;
}

declare module "events/" {
  export { default } from "node:events";
}

declare module "path-browserify" {
  export { default } from "node:path";
}

declare module "readable-stream" {
  export { default } from "node:stream";
}

declare module "string_decoder/" {
  export { StringDecoder } from "node:string_decoder";
}

declare module "url/" {
  export { default } from "node:url";
}
