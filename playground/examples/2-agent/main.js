// An agent's script
// With the agent preset, it runs as a model wrote it.
const { tools } = await import("./tools.js")

var late = []
const orders = await tools.listOrders({ status: "open" })
for (let i = 0; i < orders.length; i++) {
  const parcel = await tools.track(orders[i].id)
  console.log(`Order ${orders[i].id}: ${parcel.days} days on its way`)
  if (parcel.days > 5) late.push(orders[i].email)
}

await Promise.all(late.map((to) => tools.sendMail({ to })))
return { late }
