// A race: press Compare
const size = 300_000;
const isComposite = new Uint8Array(size);
const numbers = (count) => Array(count).keys();

let primes = 0;
for (const number of numbers(size)) {
  if (number < 2 || isComposite[number]) continue;
  primes++;
  for (const factor of numbers(Math.ceil(size / number))) isComposite[number * factor] = 1;
}
console.log(primes, "primes below", size);
