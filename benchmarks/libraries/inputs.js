/** The same words in every run and on every engine. */
export const wordsOf = (count, seed = 1) => {
  const words = "a drop of rain falls on the old roof and runs down to where two rivers meet".split(
    " ",
  );
  let state = seed;
  return Array.from(
    { length: count },
    () => words[(state = (state * 48_271) % 2_147_483_647) % words.length],
  );
};

export const checksumOf = (text) =>
  [...text].reduce((sum, character) => (sum * 31 + character.codePointAt(0)) % 1_000_003, 0);
