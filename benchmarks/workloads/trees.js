// Allocation: one large tree stays alive while many small ones come and go.
const grow = (depth) => (depth === 0 ? { left: null, right: null } : { left: grow(depth - 1), right: grow(depth - 1) });
const count = ({ left, right }) => (left === null ? 1 : 1 + count(left) + count(right));
const lasting = grow(19);
const handlers = Array.from({ length: 200000 }, (_, index) => () => [index, index + 1]);
let total = 0;
for (const round of Array(200).keys()) total += count(grow(10 + (round % 5)));
console.log(`${count(lasting)} ${total} ${handlers.reduce((sum, handler) => sum + handler()[1], 0)}`);
