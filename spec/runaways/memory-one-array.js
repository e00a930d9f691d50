// Ends in RangeError: one call fills the heap.
console.log("started");
console.log(new Array(3e7).fill(0.5).length);
