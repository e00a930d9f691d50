// Only calling a host function shows whether it is asynchronous. So the realm always waits for
// the call, and gets either the encoded result, or a marker and a ticket for the promised one.

export const promisedMarker = "~";
