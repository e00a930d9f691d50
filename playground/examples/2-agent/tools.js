// Stand-ins. In a Sandbox, these would be functions of the host.
const answer = (value) => new Promise((resolve) => setTimeout(resolve, 120, value));

export const tools = {
  listOrders: () => answer([1, 2, 3].map((id) => ({ id, email: `user${id}@example.com` }))),
  track: (id) => answer({ days: id * 3 }),
  sendMail: ({ to }) => answer(`sent to ${to}`),
};
