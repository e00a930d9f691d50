// Ends in TimeoutError, while the result is being serialised.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
({
  get answer() {
    for (const _ of forever) continue;
  },
});
