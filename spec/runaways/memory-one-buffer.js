// Ends in RangeError, though no page of the buffer is ever touched.
console.log("started");
new ArrayBuffer(2 ** 31);
console.log("allocated");
