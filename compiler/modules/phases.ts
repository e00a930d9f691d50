// https://tc39.es/proposal-defer-import-eval/

/** In the options of an `import()`: the phase, and the options as they were written. */
export const phaseKey = "goccia:phase";

/** Before a module's id: the id, and the payload, of the stand-in whose namespace evaluates it on first use. */
export const deferredPrefix = "deferred:";
