import { expect } from "chai";
import { Sandbox } from "goccia";
import { refusalOf } from "../../dist/runtime/shim/fetch/allowed-hosts.js";
import { flags } from "../../dist/project/options/flags.js";

// No request is made here: these only compare texts.
describe("an entry of allowedHosts", () => {
  const cases = [
    ["a.test", ["http://a.test", "https://A.test:8443/b"], ["http://b.a.test"]],
    ["https://a.test/", ["https://a.test:1"], ["https://b.test"]],
    ["a.test:80", ["http://a.test", "https://a.test:80"], ["https://a.test", "http://a.test:81"]],
    ["https://a.test:443", ["https://a.test"], ["http://a.test", "https://a.test:8443"]],
    ["::1", ["http://[::1]:5"], ["http://[::2]"]],
    ["[::1]", ["http://[::1]:5"], []],
    ["[::1]:5", ["http://[::1]:5"], ["http://[::1]:6", "http://[::1]"]],
    ["a.test:0", [], ["http://a.test"]],
    ["a.test:99999", [], ["http://a.test"]],
    ["a.test/b", [], ["http://a.test/b"]],
  ];

  for (const [entry, allowed, refused] of cases) {
    it(`grants what '${entry}' says`, () => {
      const isAllowed = (url) => refusalOf(new URL(url), [entry]) === null;
      expect([...allowed, ...refused].filter(isAllowed)).to.eql(allowed);
    });
  }

  for (const entry of ["a.test/v1", "https://a.test:8/v1/", "a.test?b", "10.0.0.0/8"]) {
    it(`is refused if it is '${entry}'`, () => {
      const { type } = flags.allowedHosts;
      expect([type.fromText(entry), type.fromConfig(entry)]).to.eql([undefined, undefined]);
      expect(() => new Sandbox({ allowedHosts: [entry] })).to.throw(TypeError, "without a path");
    });
  }
});
