// Mocha's usual report. It also leaves its counts where test/run.js can add them up.
const fs = require('node:fs');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      if (process.env.TEST_COUNTS)
        fs.writeFileSync(process.env.TEST_COUNTS, JSON.stringify(runner.stats));
    });
  }
};
