// Ends in RangeError, though the program catches it and goes on.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
const kept = [];
for (const _ of forever) {
  try {
    for (const _ of forever) kept.push(new Array(100).fill(kept.length));
  } catch {
    continue;
  }
}
