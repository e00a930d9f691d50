// Using, enums and iterators
enum Size {
  Small = 1,
  Large = 2,
}

const open = (name: string) => ({ [Symbol.dispose]: () => console.log(`closed the ${name}`) });

{
  using shop = open("shop");
  using till = open("till");
  const cups = Iterator.from([Size.Small, Size.Large, Size.Large]);
  console.log(Map.groupBy(cups, (size) => (size === Size.Large ? "large" : "small")));
}
