// The ways from one of Node's modules to another. Each is a part of its own, loaded on first use.

import { environment } from "../environment.js";
import type { part as bufferPart } from "./node-buffer.part.js";
import type { part as eventsPart } from "./node-events.part.js";
import type { part as pathPart } from "./node-path.part.js";
import type { part as streamPart } from "./node-stream.part.js";
import type { part as processPart } from "./node-process.part.js";

export const buffers = (): typeof Buffer =>
  environment.part<typeof bufferPart>("node-buffer").Buffer;

export const events = (): typeof eventsPart => environment.part("node-events");

export const streams = (): typeof streamPart => environment.part("node-stream");

export const paths = (): typeof pathPart => environment.part("node-path");

export const currentProcess = (): typeof processPart.process =>
  environment.part<typeof processPart>("node-process").process;
