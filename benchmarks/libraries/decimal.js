import { Decimal } from "decimal.js";
import { checksumOf } from "./inputs.js";

Decimal.set({ precision: 200 });
const values = Array.from({ length: 150 }, (_, index) =>
  new Decimal(index + 2).ln().plus(new Decimal(index).sqrt()),
);
console.log(checksumOf(`${Decimal.sum(...values)}`));
