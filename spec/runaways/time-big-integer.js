// Ends in TimeoutError, inside one arithmetic operation.
console.log("started");
const huge = 7n ** 30_000_000n;
console.log((huge * huge).toString().length);
