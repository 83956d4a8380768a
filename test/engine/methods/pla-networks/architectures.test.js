import assert from 'node:assert/strict';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { named } from '../../../../server/src/engine/base/named.js';
import { FORMATS } from '../../../../server/src/engine/catalog/formats.js';
import { PLA_ARCHITECTURES } from '../../../../server/src/engine/methods/pla-networks/architectures/list.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { TARGETS } from '../../../../server/src/engine/model/targets.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { ACHASOVA, BARANOV, build, counterOf, shiftRegisterOf, viewed } from '../../../support/pla.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';

const NAMES = PLA_ARCHITECTURES.map(({ name }) => name);
const OWN_CODES = ['partial-code', 'state-groups', 'cascade', 'parallel'];
const JOINING = machineOf(
  [...'abc'].flatMap((state) => [`00 ${state} a 1`, `01 ${state} b 0`, `1- ${state} c 1`]).join('\n'),
);
const EXAMPLES = { 'partial-code': shiftRegisterOf(8), nodes: JOINING, cascade: counterOf(12), parallel: counterOf(6) };
const exampleFor = (arch) => EXAMPLES[arch] ?? BARANOV;

/**
 * Few kinds of states and outputs, so that every method finds something to share. Every third has a row for all states.
 */
function repetitive(seed) {
  const machine = randomMachine(seed, {
    states: 1 + (seed % 7),
    inputs: seed % 5,
    outputs: seed % 3,
    depth: 1 + (seed % 3),
    loose: 0.3,
  });
  const rows = machine.rows
    .filter(({ from }) => from !== 1 && from !== 3)
    .flatMap((row) => {
      const copies = row.from === 0 ? [0, 1, 3].filter((from) => from < machine.states.length) : [row.from];
      return copies.map((from) => ({ ...row, from, input: `0${row.input}`, output: row.output.repeat(3) }));
    });
  const inputCount = machine.inputCount + 1;
  const outputCount = 3 * machine.outputCount;
  const everywhere = {
    input: '1'.padEnd(inputCount, '-'),
    from: ANY_STATE,
    to: machine.reset,
    output: '1'.repeat(outputCount),
  };
  return { ...machine, inputCount, outputCount, rows: seed % 3 === 1 ? [...rows, everywhere] : rows };
}

describe('the architectures made of PLAs', () => {
  for (const arch of NAMES) {
    it(`${arch} is proved on random machines, or says why it does not apply`, async () => {
      let proved = 0;
      for (let seed = 0; seed < 30; seed++) {
        const options =
          [{}, { target: 'lut4', style: 'netlist' }, { safe: true }, { encoding: 'one-hot' }, {}, {}][seed % 11] ?? {};
        await build(repetitive(seed), { arch, seed, ...options }).then(
          () => proved++,
          (error) => assert.ok(isInputError(error), error),
        );
      }
      assert.ok(proved >= 8, `only ${proved} were built`);
    });
  }

  for (const [arch, parameters] of [
    ...NAMES.map((name) => [name]),
    ['logic', { 'pla-size': '4,3,5' }],
    ['state-groups', { 'pla-size': '6,6,10,3' }],
  ]) {
    it(`${arch}${parameters ? ', fitted to a size,' : ''} runs in Icarus and GHDL`, async () => {
      const { circuit, machine } = await build(exampleFor(arch), { arch, parameters });
      const written = (format) =>
        named(FORMATS, format, 'format').write(circuit, {
          clocking: DEFAULT_CLOCKING,
          target: TARGETS.at(-1),
          header: [],
        });
      assertVerilogConforms(written('verilog'), machine);
      assertVhdlConforms(written('vhdl'), machine);
    });
  }

  it('keep given codes and lead illegal ones to reset, or else refuse', async () => {
    for (const arch of NAMES) {
      const attempt = (options) => build(exampleFor(arch), { arch, ...options });
      if (OWN_CODES.includes(arch)) await assert.rejects(attempt({ encoding: 'one-hot' }), /makes its own state codes/);
      else assert.equal((await attempt({ encoding: 'one-hot' })).figures.stateBits, exampleFor(arch).states.length);
      if (OWN_CODES.includes(arch)) await assert.rejects(attempt({ safe: true }), /as --safe asks/);
      else await attempt({ safe: true });
    }
  });
});

describe('the picture of a PLA', () => {
  it('has a dot for every connection, and keeps names as text', async () => {
    const { parts } = await viewed(
      'pla-matrix',
      { ...ACHASOVA, inputNames: ['<b>', 'a&b'] },
      { encoding: 'pla-pairs' },
    );
    const { svg, lines } = parts.find(({ kind }) => kind === 'picture');
    const connections = lines
      .slice(2)
      .map((line) => line.split(' '))
      .map(([and, or]) => and.replaceAll('-', '') + or.replaceAll('0', ''));
    assert.equal(svg.match(/<circle/g).length, connections.join('').length);
    assert.ok(svg.includes('&#60;b&#62;') && !svg.includes('<b>'));
  });

  it('is drawn for each device', async () => {
    const { parts } = await viewed('pla-matrix', BARANOV, { target: 'lut6', parameters: { 'pla-size': '6,6,10' } });
    assert.equal(parts.filter(({ kind }) => kind === 'picture').length, 3);
  });
});
