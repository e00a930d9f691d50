// Ends in TimeoutError: a thenable that resolves to itself.
console.log("started");
const thenable = { then: (resolve) => resolve(thenable) };
await thenable;
