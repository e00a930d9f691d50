// An expression simplifier that is heavy in match, decorators and using.
let calls = 0;
let depth = 0;
const counted = (method) =>
  ({
    method(...values) {
      calls++;
      return method.apply(this, values);
    },
  }).method;
const clamped = ({ set }) => ({
  set(value) {
    set.call(this, Math.min(value, 8));
  },
});
const level = () => {
  depth++;
  return { [Symbol.dispose]: () => depth-- };
};

class Simplifier {
  @clamped accessor deepest = 0;

  @counted simplify(node) {
    using _ = level();
    if (depth > this.deepest) this.deepest = depth;
    if (node is not [String, _, _]) return node;
    return match ([node[0], this.simplify(node[1]), this.simplify(node[2])]) {
      ["+", Number as left, Number as right]: (left + right) % 5;
      ["*", Number as left, Number as right]: (left * right) % 5;
      ["*", 0, _] or ["*", _, 0]: 0;
      ["+", 0, const other] or ["*", 1, const other]: other;
      [const operator, { name: const name }, { name: const same }] if (name === same): [operator, { name }, 2];
      const other: other;
    };
  }
}

let seed = 1;
const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const build = (height) => {
  if (height > 0) return [random(2) ? "+" : "*", build(height - 1), build(height - 1)];
  return random(3) ? random(4) : { name: "xy"[random(2)] };
};
const simplifier = new Simplifier();
let size = 0;
for (const _ of Array(400).keys()) size += JSON.stringify(simplifier.simplify(build(9))).length;
console.log(`${size} ${calls} ${simplifier.deepest} ${depth}`);
