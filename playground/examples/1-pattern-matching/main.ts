// Pattern matching
type Order = { drink: string; shots?: number } | Order[];

const price = (order: Order): number => match (order) {
  { drink: "espresso", shots: > 2 }: 4;
  { drink: "espresso" }: 2.5;
  [const first, ...const rest]: price(first) + price(rest);
  []: 0;
  default: 3;
};

const table = [{ drink: "espresso", shots: 3 }, { drink: "tea" }];
console.log("To pay:", price(table));
console.log(table[0] is { shots: > 2 } ? "Strong!" : "Mild");
