// Ends in TimeoutError: the thread sleeps.
console.log("started");
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
