// A real library: the yaml package writes a document and reads it back.
import { parse, stringify } from "yaml";

const services = Array.from({ length: 900 }, (_, index) => ({
  name: `service-${index}`,
  replicas: index % 7,
  ports: [8000 + index, 9000 + index],
  environment: { MODE: index % 2 ? "live" : "test", NOTE: `line one\nline ${index}` },
}));
const text = stringify({ services });
console.log(`${text.length} ${JSON.stringify(parse(text).services) === JSON.stringify(services)}`);
