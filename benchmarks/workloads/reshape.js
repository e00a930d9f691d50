// JSON reshaping as an agent writes it: parse, destructure, spread, join and serialise.
const regions = ["north", "south", "east", "west"];
const payload = JSON.stringify({
  users: Array.from({ length: 400 }, (_, id) => ({
    id,
    profile: { name: `user ${id}`, address: id % 5 === 0 ? null : { region: regions[id % 4] } },
    tags: regions.slice(id % 3),
  })),
  orders: Array.from({ length: 3000 }, (_, id) => ({
    id,
    user_id: (id * 7) % 400,
    status: id % 11 === 0 ? "cancelled" : "paid",
    line_items: Array.from({ length: 1 + (id % 4) }, (_, line) => ({ sku: `sku-${(id + line) % 50}`, unit_price: 100 + ((id * line) % 900), quantity: 1 + line })),
  })),
});
const camel = (key) => key.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
const camelise = (value) => {
  if (Array.isArray(value)) return value.map(camelise);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [camel(key), camelise(inner)]));
};
const summarise = (text) => {
  const { users, orders } = camelise(JSON.parse(text));
  const byId = new Map(users.map(({ id, ...rest }) => [id, rest]));
  const totals = orders
    .filter(({ status }) => status !== "cancelled")
    .flatMap(({ userId, lineItems }) => lineItems.map((item) => ({ ...item, region: byId.get(userId)?.profile.address?.region ?? "unknown" })))
    .reduce((sums, { region, sku, unitPrice, quantity = 1 }) => {
      sums[region] ??= {};
      sums[region][sku] = (sums[region][sku] ?? 0) + unitPrice * quantity;
      return sums;
    }, {});
  return JSON.stringify(Object.entries(totals).map(([region, sums]) => ({ region, best: Object.entries(sums).sort(([, a], [, b]) => b - a)[0] })));
};
console.log(Array.from({ length: 6 }, () => summarise(payload)).at(-1));
