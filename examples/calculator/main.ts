import { Parser, type Formula } from "./parser.js";

const variables = new Map([
  ["price", 80],
  ["rate", 0.25],
]);

const lookUp = (name: string): number => {
  const value = variables.get(name);
  if (value === undefined) throw new ReferenceError(`${name} has no value`);
  return value;
};

const evaluate = (formula: Formula): number => match (formula) {
  { value: const value }: value;
  { name: const name }: lookUp(name);
  { negated: const operand }: -evaluate(operand);
  { operator: "+" }: evaluate(formula.left) + evaluate(formula.right);
  { operator: "-" }: evaluate(formula.left) - evaluate(formula.right);
  { operator: "*" }: evaluate(formula.left) * evaluate(formula.right);
  { operator: "/" }: evaluate(formula.left) / evaluate(formula.right);
  { operator: "^" }: evaluate(formula.left) ** evaluate(formula.right);
};

for (const source of ["price * (1 + rate)", "-2 ^ 3 ^ 2 / 4", "price * tax", "(1 + 2"]) {
  try {
    console.log(`${source} = ${evaluate(new Parser(source).parse())}`);
  } catch (error) {
    console.log(`${source}: ${error}`);
  }
}
