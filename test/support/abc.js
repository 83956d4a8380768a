// Yosys's ABC aborts now and then on a design that it maps the next time, probably on an assertion in `lutpack` about a
// heap address.
const ABORTED = /ABC: execution of command .* failed: return code 134/;
const TRIES = 3;

/** Runs a checker again only if ABC aborted under it. `run` gives an object with `stderr`. */
export function despiteAbc(run) {
  for (let tries = 1; ; tries++) {
    const result = run();
    if (tries === TRIES || !ABORTED.test(result.stderr)) return result;
  }
}
