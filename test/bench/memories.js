// The memory architectures. Options: --effort LEVEL, and --part checks|selectors|decoders|virtual for one table alone.
// The checks need a judge, and take --arch a,b.
import assert from 'node:assert/strict';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { MEMORY_METHOD } from '../../server/src/engine/methods/memory/method.js';
import { isMemory, shapeOf } from '../../server/src/engine/model/circuit/word-cells.js';
import { scratch } from '../support/cli.js';
import { addressedBits, designOf, kbits, PUBLISHED_KBITS } from '../support/memories.js';
import { assertVhdlConforms } from '../support/simulators.js';
import { assertLongRun, sparseMachine } from '../support/sparse-machines.js';
import { hdlVerdicts } from './peers.js';

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const printHead = (...cells) => [cells, cells.map(() => '---')].forEach((row) => print(...row));

export async function run({ folder, files, options = {} }) {
  const machines = files.map((file) => ({ file, name: parse(file).name, machine: loadMachine(file) }));
  // Undefined where the architecture does not apply.
  const build = (machine, given) =>
    designOf(machine, { effort: options.effort ?? 'quick', ...given }).catch((error) => {
      if (!isInputError(error)) throw error;
    });
  for (const [name, part] of Object.entries({ checks, selectors, decoders, virtual })) {
    if ((options.part ?? name) !== name) continue;
    console.log(`\n## ${name}\n`);
    await part(machines, build, { folder, options });
  }
}

async function checks(machines, build, bench) {
  const judge = hdlVerdicts(bench);
  if (!judge) return console.log('Skipped: there is no judge.');
  printHead('architecture', 'passed the judge and GHDL', 'failed', 'does not apply');
  for (const name of bench.options.arch?.split(',') ?? MEMORY_METHOD.architectures.map((known) => known.name)) {
    const [failed, refused] = [[], []];
    for (const { file, name: machineName, machine } of machines) {
      const design = await build(machine, { arch: name });
      try {
        if (!design) refused.push(machineName);
        else {
          const verilog = join(scratch({ 'design.v': design.write('verilog') }), 'design.v');
          const { conforms, fault } = judge(file, verilog, ['--latency', `${design.figures.latency}`]);
          assert.ok(conforms, fault);
          assertVhdlConforms(design.write('vhdl'), machine, design.figures);
        }
      } catch (error) {
        failed.push(machineName);
        console.error(`${machineName} as ${name}: ${error.message}`);
        process.exitCode = 1;
      }
    }
    print(name, machines.length - failed.length - refused.length, failed.join(' ') || 0, refused.join(' '));
  }
}

/** Blocks and LUTs are for four-input LUTs and 18-Kbit blocks, as in the Spartan-3 of the published figures. */
async function selectors(machines, build) {
  printHead(
    'machine',
    'published Kbits',
    'fsmim-t Kbits',
    'fsmim-s Kbits',
    'rom blocks',
    'fsmim-t blocks, LUTs',
    'fsmim-s blocks, LUTs',
    'logic LUTs',
  );
  for (const { name, machine } of machines.filter((entry) => entry.name in PUBLISHED_KBITS)) {
    const figuresOf = async (arch, given) => (await build(machine, { arch, target: 'lut4', ...given }))?.figures;
    const bits = async (arch) => kbits(addressedBits((await build(machine, { arch, target: 'lut4' })).circuit));
    const cells = async (arch) => {
      const { memoryBlocks, luts } = await figuresOf(arch, { style: 'netlist', parameters: { grouping: 'blocks' } });
      return `${memoryBlocks}, ${luts}`;
    };
    const [rom, logic] = [await figuresOf('rom'), await figuresOf('logic', { style: 'netlist' })];
    print(
      name,
      PUBLISHED_KBITS[name],
      await bits('fsmim-t'),
      await bits('fsmim-s'),
      rom?.memoryBlocks ?? 'too large',
      await cells('fsmim-t'),
      await cells('fsmim-s'),
      logic.luts,
    );
  }
}

/** LUTs of six inputs with the decoder in LUTs, then in a block, for machines with outputs enough to decode. */
async function decoders(machines, build) {
  const columns = [
    ['logic'],
    ...['luts', 'block'].flatMap((decoder) => ['py', 'py0', 'pyj'].map((arch) => [arch, decoder])),
  ];
  printHead('machine', ...columns.map((column) => column.join(', ')));
  const totals = columns.map(() => 0);
  for (const { name, machine } of machines.filter((entry) => entry.machine.outputCount >= 8)) {
    const luts = [];
    for (const [arch, decoder] of columns) {
      luts.push((await build(machine, { arch, style: 'netlist', parameters: decoder && { decoder } })).figures.luts);
    }
    luts.forEach((count, column) => (totals[column] += count));
    print(name, ...luts);
  }
  print('total', ...totals);
}

async function virtual(_machines, build) {
  printHead(
    'states',
    'inputs',
    'rows',
    'ROM words',
    'main rows',
    'pages',
    'LUTs',
    'flip-flops',
    'rom LUTs',
    'right cycles',
  );
  for (const [states, inputs, branching] of [
    [500, 2, 0.7],
    [567, 2, 0.88],
    [274, 3, 0.48],
    [526, 3, 0.66],
  ]) {
    const machine = sparseMachine(1, { states, inputs, branching });
    const plain = await build(machine, { arch: 'rom', minimize: false, parameters: { memory: 'luts' } });
    const { circuit, figures, write } = await build(machine, {
      arch: 'virtual',
      minimize: false,
      parameters: { prefetch: '2' },
    });
    assertLongRun(write('verilog'), machine, 100_000);
    print(
      states,
      inputs,
      machine.rows.length,
      states * 2 ** inputs,
      ...circuit.cells.filter(isMemory).map((cell) => shapeOf(cell).depth),
      figures.luts,
      figures.flipFlops,
      plain.figures.luts,
      100_000,
    );
  }
}
