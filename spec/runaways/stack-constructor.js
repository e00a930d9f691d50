// Ends in RangeError: a field that makes another instance.
console.log("started");
class Link {
  next = new Link();
}
new Link();
