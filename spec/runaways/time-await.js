// Ends in TimeoutError: each turn of the loop is a promise job.
console.log("started");
const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };
try {
  for (const _ of forever) await null;
} finally {
  console.log("finally");
}
