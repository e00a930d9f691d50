// Ends in RangeError: a trap that falls into itself.
console.log("started");
const proxy = new Proxy({}, { get: (_, key) => proxy[key] });
proxy.anything;
