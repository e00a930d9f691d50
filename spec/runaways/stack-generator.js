// Ends in RangeError: a generator that delegates to itself.
console.log("started");
const tree = {
  *walk() {
    yield* this.walk();
  },
};
tree.walk().next();
