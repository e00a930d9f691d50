// Ends in TimeoutError: a built-in drives an iterator that is a built-in too.
console.log("started");
const step = Object.bind(null, { done: false });
const endless = { [Symbol.iterator]: () => ({ next: step }) };
new Set(endless);
