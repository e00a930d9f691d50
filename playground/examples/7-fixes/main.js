// What is not Goccia: press Fix
var cups = ["espresso", "latte"];

function describe(cup) {
  return typeof cup == "string" ? `one ${cup}` : "nothing";
}

console.log(cups.map((cup) => describe(cup)).join(" and "));
