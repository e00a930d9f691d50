// Ends in TimeoutError: every stack overflow is caught, and starts two more.
console.log("started");
const dive = () => {
  try {
    dive();
  } catch {
    dive();
  }
};
dive();
