// Ends in RangeError: a chain of closures.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
let chain = () => null;
for (const _ of forever) {
  const previous = chain;
  chain = () => previous;
}
