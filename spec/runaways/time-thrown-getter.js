// Ends in TimeoutError, while the error is being described.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
throw {
  get message() {
    for (const _ of forever) continue;
  },
};
