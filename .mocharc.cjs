const { availableParallelism } = require("node:os");

module.exports = {
  spec: ["spec/**/*.spec.js"],
  ignore: ["spec/fixtures/**"],
  timeout: 120_000,
  reporter: "./scripts/mocha-reporter.cjs",
  parallel: true,
  // Mocha would leave a core to its main process, which only waits.
  jobs: Math.min(availableParallelism(), 8),
};
