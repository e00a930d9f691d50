import { expect } from "chai";
try {
  expect({ a: 1 }).to.deep.equal({ a: 2 });
} catch ({ message }) {
  console.log(message);
}
