// `goccia/globals`: what a Goccia program has beyond TypeScript's own libraries. It can take the place
// of the DOM's and Node's types, which declare much that Goccia lacks. In a `tsconfig.json`:
//   "lib": ["ESNext"], "types": ["goccia/globals"]

/// <reference lib="esnext" />

import "./data-files.js";
import "./formats.js";
import "./goccia.js";
import "./standard.js";
import "./temporal";
import "./testing.js";
import "./web.js";
import "./web-globals.js";
