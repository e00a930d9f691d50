// Ends in RangeError: recursion through a built-in.
console.log("started");
const walk = (depth) => [depth + 1].map(walk);
walk(0);
