// The two tools, over made-up data. They run in the host; a script gets copies of what they return.

const customers = new Map([
  [1, { id: 1, name: "North Café", country: "IT" }],
  [2, { id: 2, name: "Harbour Books", country: "NZ" }],
  [3, { id: 3, name: "Summit Cycles", country: "IT" }],
]);

const orders = [
  { id: 101, customerId: 1, status: "paid", total: 120, placed: "2026-01-05" },
  { id: 102, customerId: 2, status: "open", total: 45, placed: "2026-01-19" },
  { id: 103, customerId: 1, status: "open", total: 80, placed: "2026-02-02" },
  { id: 104, customerId: 3, status: "paid", total: 310, placed: "2026-02-14" },
  { id: 105, customerId: 2, status: "refunded", total: 60, placed: "2026-03-01" },
];

/** Asynchronous, as a database would be. */
export const findOrders = async ({ status } = {}) =>
  orders.filter((order) => status === undefined || order.status === status);

export const getCustomer = (id) => {
  if (customers.has(id)) return customers.get(id);
  throw new RangeError(`There is no customer ${JSON.stringify(id)}: pass an order's customerId`);
};
