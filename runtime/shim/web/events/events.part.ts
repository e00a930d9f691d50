import { AbortController, AbortSignal } from "./abort.js";
import { EventTarget } from "./event-target.js";
import { CustomEvent, Event } from "./event.js";

export const part = { AbortController, AbortSignal, CustomEvent, Event, EventTarget };
