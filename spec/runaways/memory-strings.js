// Ends in RangeError: steady growth in flat strings.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
const kept = [];
for (const _ of forever) kept.push(`${kept.length}${"x".repeat(10_000)}`.toUpperCase());
