import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../../../../server/src/language/read.js';
import { ROOT } from '../../../support/cli.js';
import { extracted, simulated } from '../../../support/extraction.js';

const fixture = (name) => join(ROOT, 'test/fixtures/verilog', name);
const ofText = (text, registers) => extracted({ files: ['m.v'], unsaved: { 'm.v': text } }, registers);

/** By module: its file, its register, its states with the reset state first, and the table's inputs. */
const STYLES = {
  one_process: ['styles.v', 'state', 'IDLE LOAD RUN FINISH', 'start count==0'],
  if_chain: ['styles.v', 'q', 'SHUT OPEN JAMMED', 'coin push alarm'],
  one_hot: ['styles.v', 'state', 'IDLE READ DELAY DONE', 'go wait_'],
  macros: ['styles.v', 'light', 'RED GREEN AMBER', 'car timer>=`LONG'],
  by_function: ['styles.v', 'seen', 'NONE ONE ONE_ZERO MATCH', 'bit_in'],
  and_or: ['styles.v', 'phase', 'FREE ASKED SERVED', 'req ack'],
  equations: ['styles.v', 'y', '0 1 2 3', 'x'],
  separate_flops: ['styles.v', 'idle,asking,sending', 'idle asking sending', 'go ok'],
  subroutine: ['styles.v', 'state', 'POWER CLEAR READY PAUSE', 'tick back[2] back[1] back[0]'],
  table_of_cases: ['styles.v', 's', 'B A C', 'ce a b'],
  stepping: ['styles.v', 'at', 'REST START 2 3 4 LAST_BIT STOP', 'send tick'],
  in_rom: ['styles.v', 's', '0 1 2 3', 'x'],
  two_states: ['styles.v', 'mode', 'OFF ON', 'go stop'],
  enums: ['enums.sv', 'phase_q', 'IDLE ADDRESS DATA RETRY', "valid ready tag>4'd9"],
  record: ['enums.sv', 'r.state', 'WAIT WORK REST', 'go r.left==0'],
  packaged: ['package.sv', 'r.mode', 'DOWN TRAIN UP', 'r.armed r.tries==W seen'],
  faulty: ['faults.v', 'state', 'START LEFT RIGHT STUCK', 'is_add is_sub a'],
  told_apart: ['faults.v', 'state', 'START LEFT RIGHT', 'a'],
  latched: ['faults.v', 'state', 'A B C', 'go'],
};

describe('extracting machines from Verilog', () => {
  const extractions = new Map();
  const machineOf = (name) => extractions.get(STYLES[name][0]).machines.find(({ module }) => module === name);
  const linesOf = (file) => readFileSync(file, 'utf8').split('\n');
  const textAt = ({ file, line, column, endColumn }) => linesOf(file)[line - 1].slice(column - 1, endColumn - 1);

  before(async () => {
    for (const file of new Set(Object.values(STYLES).map(([name]) => name))) {
      extractions.set(file, await extracted({ files: [fixture(file)] }));
    }
  });

  for (const [name, [file, register, states, inputs]] of Object.entries(STYLES)) {
    it(`finds the machine of ${name}, whose table opens without a warning`, () => {
      const found = machineOf(name);
      assert.equal(found.register, register);
      assert.deepEqual(found.machine.states.toSorted(), states.split(' ').sort());
      assert.equal(found.reset.state, states.split(' ')[0]);
      assert.equal(found.machine.inputNames.join(' '), inputs);
      const { machine, problems } = readSource(found.table, 'm.kiss2', {});
      assert.deepEqual(
        problems.filter(({ severity }) => severity === 'error' || severity === 'warning'),
        [],
      );
      assert.deepEqual(machine.inputNames, found.machine.inputNames);
    });

    // Icarus cannot read the package.
    if (name === 'packaged') continue;
    it(`agrees with ${name} under Icarus, in every transition`, () => {
      const { wrong, compared, transitions, transitionsVisited } = simulated(
        extractions.get(file),
        machineOf(name),
        200,
      );
      // The samples also give `back` values that the module never does.
      const isStray = (line) => name === 'subroutine' && /^@ 101 01(?!001|010)/.test(line);
      assert.deepEqual(
        wrong.filter((line) => !isStray(line)),
        [],
      );
      assert.ok(compared > 150);
      assert.equal(transitionsVisited, transitions);
    });
  }

  it('is caught by Icarus when a table is wrong', () => {
    const found = machineOf('one_process');
    const spoilt = (change) => ({ ...found, machine: { ...found.machine, ...change } });
    const { rows, inputNames } = found.machine;
    const changes = [
      { rows: rows.with(0, { ...rows[0], output: '111' }) },
      { inputNames: inputNames.with(1, 'count==1') },
    ];
    for (const change of changes)
      assert.ok(simulated(extractions.get('styles.v'), spoilt(change), 200).wrong.length > 0);
  });

  it('finds nothing else, and lists alike instances once', () => {
    assert.equal([...extractions.values()].flatMap(({ machines }) => machines).length, Object.keys(STYLES).length);
    assert.deepEqual(machineOf('if_chain').instances, ['gate_pair.lane[0].gate', 'gate_pair.lane[1].gate']);
  });

  it('says how each is reset', () => {
    const resets = ['one_process', 'if_chain', 'macros', 'equations'].map((name) =>
      Object.values(machineOf(name).reset).join(' ').trim(),
    );
    assert.deepEqual(resets, [
      'synchronous IDLE rst 1',
      'asynchronous SHUT rst_n 0',
      'initial RED',
      'synchronous 0 r 1',
    ]);
  });

  it('places each transition at the assignment of its next state', () => {
    for (const name of [
      'one_process',
      'if_chain',
      'one_hot',
      'macros',
      'by_function',
      'table_of_cases',
      'enums',
      'record',
    ]) {
      const { machine, rowPlaces } = machineOf(name);
      for (const [row, { from, to }] of machine.rows.entries()) {
        if (from !== to) assert.equal(textAt(rowPlaces[row]).replace('`', ''), machine.states[to], name);
      }
    }
    const { machine, rowPlaces, states } = machineOf('faulty');
    const toStuck = rowPlaces.filter((_, row) => machine.states[machine.rows[row].to] === 'STUCK');
    assert.deepEqual(
      toStuck.map(({ line }) => line),
      [11, 12, 13],
    );
    assert.deepEqual(
      states.map(({ place }) => `${place.line}:${place.column}`),
      ['10:7', '11:7', '12:7', '13:7'],
    );
  });

  it('gives a registered output as its next value, or as what sets and clears it', () => {
    const { machine } = machineOf('one_process');
    assert.deepEqual(machine.outputNames, ['busy_set', 'busy_clear', 'done_next']);
    assert.equal(machine.rows.find(({ from }) => machine.states[from] === 'FINISH').output, '011');
  });

  it('reports unreachable, dead-end, equivalent and open states at their lines', () => {
    const findingsOf = (name) =>
      machineOf(name).findings.map(
        ({ severity, code, states, place }) => `${severity} ${code} ${states} ${place.line}`,
      );
    assert.deepEqual(findingsOf('faulty'), [
      'warning unreachable-state LOST 14',
      'warning unreachable-state NEVER 10',
      'warning dead-end-state STUCK 13',
      'info equivalent-states LEFT,RIGHT 12',
    ]);
    assert.deepEqual(findingsOf('latched'), ['warning open-next-state A 35', 'info open-next-state B 36']);
    assert.deepEqual(findingsOf('enums'), ['warning unreachable-state SPARE 2']);
    assert.deepEqual(findingsOf('one_process'), []);
  });

  it('keeps states apart that only another register tells apart', () => {
    const { findings, machine, omittedOutputs } = machineOf('told_apart');
    assert.deepEqual([findings, machine.outputNames, omittedOutputs], [[], ['state[1]', 'state[0]'], ['kept']]);
  });

  it('gives no column to a register of another clock, nor to the bits of a port that others drive', async () => {
    const { machines } = await ofText(`module m(input clk, input go, input other, output reg late, output [1:0] y);
      localparam A = 0, B = 1;
      reg s = A;
      always @(posedge clk) if (s == A && go) s <= B; else s <= A;
      always @(negedge clk) late <= s == B;
      assign y = {s == B, other};
    endmodule`);
    assert.deepEqual([machines[0].machine.inputNames, machines[0].machine.outputNames], [['go'], ['y[1]']]);
  });

  it('takes the names from the branch of `ifdef that is on', async () => {
    const { machines } = await extracted({ files: [fixture('styles.v')], top: 'macros', defines: { SPARSE: '1' } });
    assert.deepEqual(
      machines[0].states.map(({ name, code }) => `${name}=${code}`),
      ['RED=001', 'GREEN=010', 'AMBER=100'],
    );
  });

  it('passes over counters, shift registers and data, each with its reason', async () => {
    const { machines, passedOver } = await extracted({ files: [fixture('no_machines.v')] });
    assert.deepEqual(machines, []);
    assert.deepEqual(
      passedOver.map(({ register, reason }) => `${register} ${reason}`),
      [
        ...['decade', 'both_ways'].map((name) => `${name} is a counter`),
        ...['shifted', 'lfsr', 'ring'].map((name) => `${name} is a shift register`),
        ...['loaded', 'pending'].map((name) => `${name} holds data`),
        'gray is a shift register',
        'listed is a counter',
        'speed does not depend on its own value',
        ...['toggle', 'sticky'].map((name) => `${name} is a flag`),
      ],
    );
  });

  it('takes any register that the user names', async () => {
    const request = { files: [fixture('no_machines.v')] };
    const extraction = await extracted(request, ['no_machines.decade', 'lfsr', 'toggle,sticky']);
    assert.deepEqual(
      extraction.machines.map(({ states }) => states.length),
      [10, 15, 4],
    );
    for (const found of extraction.machines.slice(0, 2)) assert.deepEqual(simulated(extraction, found, 100).wrong, []);
    await assert.rejects(extracted(request, ['all2', 'en']), /no register named all2 and en/);
  });

  it('refuses too many states and too many rows', async () => {
    const text = `module m(input clk, input [29:0] a, output reg [31:0] n = 0, output reg [1:0] s = 0);
      always @(posedge clk) n <= n + 1;
      always @(posedge clk) if (${Array.from({ length: 30 }, (_, bit) => `a[${bit}]`).join(' ^ ')}) s <= s + 1;
    endmodule`;
    const { passedOver } = await ofText(text, ['n', 's']);
    assert.deepEqual(
      passedOver.map(({ reason }) => reason),
      ['is too large: it has more than 1024 states', 'is too large: its table has more than 20,000 rows'],
    );
  });

  it('takes memories and missing modules as inputs, and survives a loop', async () => {
    const text = `module m(input clk, input rst, input [3:0] at, input d, output y);
      localparam A = 0, B = 1, C = 2;
      reg [1:0] s; reg bits [0:15]; wire seen, p, q;
      sensor outside(.clk(clk), .seen(seen));
      assign p = q & d, q = p | at[0];
      always @(posedge clk) bits[at] <= d;
      always @(posedge clk) if (rst) s <= A;
      else case (s) A: if (seen) s <= B; B: if (bits[at]) s <= C; C: if (q) s <= A; endcase
      assign y = s == C;
    endmodule`;
    const { machines, notes } = await ofText(text);
    assert.deepEqual(machines[0].machine.inputNames, ['seen', 'bits[at]', 'q']);
    assert.match(notes[0], /no file defines the module sensor/);
  });
});

describe('a register with bits that are never assigned', () => {
  const TEXT = `module m(input clk, go, output y);
    reg [3:0] state;
    always @(posedge clk) state[1:0] <= state[1:0] == 2 ? 0 : go ? 2 : 1;
    assign y = state[0];
  endmodule`;

  it('is passed over with those bits, also where it is asked for', async () => {
    for (const registers of [undefined, ['m.state']]) {
      const { passedOver } = await ofText(TEXT, registers);
      assert.deepEqual(
        passedOver.map(({ register, place, reason }) => [register, place.line, reason]),
        [['state', 2, 'has bits that no clock assigns: state[2] and state[3]']],
      );
    }
  });
});
