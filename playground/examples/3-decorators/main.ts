// Decorators
const cached = (method, { name }) => {
  const known = new Map();
  return {
    [name](input) {
      return known.getOrInsertComputed(input, () => method.call(this, input));
    },
  }[name];
};

class Sequence {
  @cached
  fibonacci(index: number): bigint {
    return index < 2 ? BigInt(index) : this.fibonacci(index - 1) + this.fibonacci(index - 2);
  }
}

console.log(new Sequence().fibonacci(90));
