// Apart from the rest of Vitest, since most tests leave the clock alone.

export { withGlobal } from "@sinonjs/fake-timers";
