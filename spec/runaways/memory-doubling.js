// Ends in RangeError: an array that doubles.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
let items = [1.5];
for (const _ of forever) items = items.concat(items);
