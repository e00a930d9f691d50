// Ends in RangeError: a getter that reads itself.
console.log("started");
const loop = {
  get next() {
    return this.next;
  },
};
loop.next;
