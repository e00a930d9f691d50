// Validation that throws, rethrows with a cause, and cleans up through several frames.
class FieldError extends Error {
  constructor(field, reason) {
    super(`${field} ${reason}`);
    this.field = field;
  }
}
let open = 0;
let closed = 0;
const guarded = (work) => {
  open++;
  try {
    return work();
  } finally {
    closed++;
  }
};
const validate = (record) => {
  if (record.age < 18) throw new FieldError("age", "is too low");
  if (record.age % 7 === 0) throw { code: record.age };
  return record.address.city.length;
};
const load = (record) => {
  try {
    return guarded(() => guarded(() => validate(record)));
  } catch (error) {
    if (error instanceof TypeError) throw new RangeError("incomplete record", { cause: error });
    throw error;
  }
};
const counts = { valid: 0, field: 0, range: 0, plain: 0 };
for (const index of Array(100000).keys()) {
  try {
    counts.valid += load({ age: index % 90, address: index % 13 === 0 ? undefined : { city: "Oslo" } });
  } catch (error) {
    counts[error instanceof FieldError ? "field" : error instanceof RangeError ? "range" : "plain"]++;
  }
}
console.log(`${JSON.stringify(counts)} ${open} ${closed}`);
