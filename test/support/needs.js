/** Skips the suite, saying how to run it, where a program is missing. In CI that is a failure. */
export function needs(isThere, advice) {
  before(function () {
    if (isThere) return;
    if (process.env.CI === 'true') throw new Error(advice);
    console.log(`    Skipped. ${advice}`);
    this.skip();
  });
}
