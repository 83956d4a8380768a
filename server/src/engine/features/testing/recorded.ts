// From what a file holds to sequences that fit the design.
import { sum } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { spelledInWords } from '../../model/machine/spelling.js';
import { errorAt, type RecordedTest } from '../../model/vectors/recording.js';
import type { FaultSimulator } from './fault-model.js';
import { unfolded } from './holding.js';
import { checkedPart, clocksBefore, stepsOf, type Sequence, type Stimulus } from './suite.js';

/** With the vectors held or repeated, as the simulator takes them. */
export function fittedTo({ holding }: FaultSimulator, tests: readonly RecordedTest[]): RecordedTest[] {
  for (const { file, line, clocks } of tests) {
    if (!Number.isSafeInteger(sum(clocks.map(({ held = 1 }) => held)))) {
      throw errorAt(file, line, 'this test has too many clocks to count exactly');
    }
  }
  return holding ? tests.map((test) => holding.cutAtChanges(test)) : unfolded(tests);
}

/** The good design's responses, with `-` also wherever the file has one. Throws where a test leaves the table. */
export function expectedFor(tests: readonly RecordedTest[], simulator: FaultSimulator, machine: Machine): Sequence[] {
  const stimuli = tests.map(({ load, clocks }): Stimulus => ({
    load,
    inputs: clocks.map(({ input }) => input),
    clocks: simulator.holding && clocks.map(({ held = 1 }) => held),
  }));
  const steps = stepsOf(machine, stimuli);
  return tests.map((test, index) => {
    const { file, load, clocks, unload } = test;
    requireScanWidth(test, simulator.scanWidth);
    if (load === undefined && steps[index].length < clocks.length) {
      const state = steps[index].at(-1)?.to ?? machine.reset;
      const { line, input } = clocks[steps[index].length];
      const reason =
        state === ANY_STATE
          ? 'the vector before leaves the next state open'
          : `state ${machine.states[state]} has no row for ${spelledInWords(machine, 'input', input)}`;
      const number = steps[index].length + 1;
      throw errorAt(file, line, `at vector ${number} of this test the table does not say what happens: ${reason}`);
    }
    const good = simulator.respond(stimuli[index]);
    const outputs = good.outputs.map((output, clock) => checkedPart(output, clocks[clock].output ?? output));
    return { ...good, outputs, unload: good.unload && checkedPart(good.unload, unload ?? good.unload) };
  });
}

/** Tests that a good design would fail have no coverage to speak of. */
export function requireRightResponses(
  tests: readonly RecordedTest[],
  expected: readonly Sequence[],
  source = 'table',
  machine?: Machine,
): void {
  const shown = (side: 'input' | 'output', bits = ''): string => (machine ? spelledInWords(machine, side, bits) : bits);
  tests.forEach(({ file, line, clocks, unload }, index) => {
    const good = expected[index];
    const wrong = clocks.findIndex(
      ({ output }, clock) => output !== undefined && !intersects(output, good.outputs[clock]),
    );
    if (wrong >= 0) {
      const { line, input, output } = clocks[wrong];
      const place = good.clocks ? `clock ${clocksBefore(good, wrong) + 1}` : `vector ${wrong + 1}`;
      const vector = `${place} of this test, ${shown('input', input) || '-'}`;
      const given = shown('output', good.outputs[wrong]);
      throw errorAt(file, line, `${vector}, expects ${shown('output', output)}, but the ${source} gives ${given}`);
    }
    if (unload !== undefined && good.unload !== undefined && !intersects(unload, good.unload)) {
      const clash = `this test expects to unload ${unload}, but the design gives ${good.unload}`;
      throw errorAt(file, line, `${clash}; give the options it was made with`);
    }
  });
}

function requireScanWidth({ file, line, load, clocks, unload }: RecordedTest, width: number | undefined): void {
  if (load === undefined && unload !== undefined) {
    throw errorAt(file, line, 'only a test that begins with load can end with unload');
  }
  if (load === undefined && width !== undefined) {
    throw errorAt(file, line, 'among scan tests, each test begins with load');
  }
  if (load === undefined) return;
  if (width === undefined) throw errorAt(file, line, 'this is a scan test, which only stuck-at faults have');
  if (clocks.length !== 1) throw errorAt(file, line, `a scan test has one vector, but this has ${clocks.length}`);
  const misfit = [load, unload].find((code) => code !== undefined && code.length !== width);
  if (misfit !== undefined) {
    const message = `'${misfit.slice(0, 80)}' does not fit the design's register of ${counted(width, 'bit')}`;
    throw errorAt(file, line, message);
  }
}
