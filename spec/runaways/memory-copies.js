// Ends in RangeError: buffers made by a method, not by a constructor.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
const original = new Uint8Array(1e7).fill(1);
const kept = [];
for (const _ of forever) kept.push(original.slice());
