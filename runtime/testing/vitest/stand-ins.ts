// The build gives these to chai, which tells plugins of new methods by events. Nothing here listens.
// This file also stands for the modules of Node's that the fake timers look into, and can do without.

export class Event {}

export class EventTarget {
  dispatchEvent(): void {}
}
