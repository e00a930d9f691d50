// Ends in TimeoutError: a spread of a generator that yields nothing and never ends.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
const source = { *items() { for (const _ of forever) continue; } };
[...source.items()];
