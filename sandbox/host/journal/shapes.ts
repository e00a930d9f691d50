// Anyone can seal a journal that has no secret, so its lines are checked as any input is.

import { compatFeatures } from "../../../compiler/options.js";
import {
  count,
  either,
  flag,
  listOf,
  oneOf,
  record,
  text,
  type Shape,
} from "../../../vm/file/shapes.js";
import { importServices } from "../../protocol.js";
import { journalVersion, type Event } from "./entries.js";

const number: Shape = Number.isFinite;
const absent = oneOf(undefined);
const anyList: Shape = Array.isArray;
const tableOf =
  (item: Shape): Shape =>
  (value) =>
    record({})(value) && Object.values(value!).every(item);
const failure = record({ name: text, message: text });
const answer = record({ failure: either(absent, failure) });

export const isSoundHeader: Shape = record({
  version: oneOf(journalVersion),
  runId: text,
  startedAt: number,
  seed: (value) => typeof value === "string" && /^[\da-f]{32}$/.test(value),
  timeZone: text,
  entryId: text,
  source: record({
    kind: oneOf("source"),
    fileName: text,
    url: text,
    text,
    options: record({
      sourceType: oneOf("module", "script"),
      compat: listOf(oneOf(...compatFeatures)),
    }),
  }),
  features: record({}),
  globals: either(absent, text),
  inputs: either(
    absent,
    record({
      env: either(absent, tableOf(text)),
      argv: either(absent, listOf(text)),
      files: either(absent, tableOf(either(text, record({ bytes: text })))),
    }),
  ),
  limits: record({
    timeout: number,
    maxMemory: number,
    maxInstructions: number,
    stackSize: number,
  }),
});

const events: Readonly<Record<Event["kind"], Shape>> = {
  import: record({ service: oneOf(...importServices), parameters: anyList, reply: answer }),
  call: record({ id: count, service: text, parameters: anyList, blocks: flag }),
  reply: record({ id: count, reply: answer }),
  answer: record({ id: count, answer }),
  cancel: record({ id: count }),
  clock: record({ wall: listOf(number), elapsed: listOf(number) }),
  printed: record({ count }),
  pause: record({ id: count, detail: text }),
  resume: record({ answers: tableOf(text) }),
  overflow: record({}),
  stop: record({ type: text, message: text }),
  end: record({}),
};

const entry = record({ kind: oneOf(...Object.keys(events)), at: number });

export const isSoundEntry: Shape = (value) => entry(value) && events[(value as Event).kind](value);
