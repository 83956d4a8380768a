// Extracts machines from Verilog in this process, and holds their tables against the modules under Icarus.
import assert from 'node:assert/strict';
import { dirname, join, resolve } from 'node:path';
import { Random } from '../../server/src/engine/base/random.js';
import { extract } from '../../server/src/engine/features/extraction/extract.js';
import { spelling } from '../../server/src/engine/features/extraction/oracle.js';
import { registerSignals } from '../../server/src/engine/features/extraction/register.js';
import { subjectOf } from '../../server/src/engine/features/extraction/subject.js';
import { activeTokens } from '../../server/src/engine/features/extraction/text/preprocess.js';
import { satisfy } from '../../server/src/engine/logic/graphs/satisfy.js';
import { readDesign } from '../../server/src/engine/logic/hdl/design.js';
import { moduleName, parseNetlist } from '../../server/src/engine/logic/hdl/netlist.js';
import { allOf } from '../../server/src/engine/model/circuit/algebra.js';
import { ANY_STATE } from '../../server/src/engine/model/machine/machine.js';
import { elaborate } from '../../server/src/jobs/hdl/elaborate.js';
import { ROOT, scratch } from './cli.js';
import { runTool } from './simulators.js';
import { spawnTool } from './tools.js';

// The source looks for the programs of its threads where the bundles have them.
globalThis.__dirname = join(ROOT, 'dist');

export { elaborate };

export async function extracted(request, registers) {
  const elaboration = await elaborate(request);
  return { request, elaboration, ...extract({ elaboration, registers }, { report() {} }) };
}

/**
 * Each sample sets all ports and registers and gives one clock. The columns' names are read by Icarus as expressions
 * of the module. Some samples start from values under which fsmith expects a transition, so that all are visited.
 */
export function simulated(extraction, found, sampleCount) {
  const netlist = parseNetlist(extraction.elaboration);
  const [top] = found.instances[0].split('.');
  const design = subjectOf(
    readDesign(
      netlist,
      netlist.tops.find((key) => moduleName(key) === top),
    ),
    activeTokens(extraction.elaboration),
  );
  const own = design.signalsIn.get(design.scopes.find(({ path }) => path === found.instances[0]));
  const netsOf = (name) => own.find((signal) => signal.name === name)?.nets;
  const flipFlops = found.register
    .split(',')
    .reverse()
    .flatMap(netsOf)
    .map((net) => design.flipFlopAt.get(net));
  const isRegister = (name) => netsOf(name)?.every((net) => design.flipFlopAt.has(net));
  const probes = found.machine.outputNames.map((name) => probeOf(name, isRegister));
  const lines = samplesUnderIcarus(extraction, found, design, flipFlops, probes, sampleCount);
  return tally(found, probes, lines);
}

/** An output such as `busy_set` speaks of a register's value after the clock. */
function probeOf(name, isRegister) {
  const [, stem, kind, bit = ''] = /^(.*)_(next|set|clear)(\[\d+\])?$/.exec(name) ?? [];
  return stem && isRegister(stem) ? { expression: stem + bit, kind } : { expression: name };
}

function samplesUnderIcarus({ request, elaboration }, found, design, flipFlops, probes, sampleCount) {
  const { machine, reset, module, register, instances } = found;
  const { clock } = flipFlops[0];
  const inputs = design.ports.filter(({ direction }) => direction === 'input');
  const clockPort = inputs.find(({ nets }) => design.edges[nets[0]] >> 1 === clock >> 1);
  const registers = registerSignals(design);
  const isFree = (net) => design.sources[(design.edges[net] >> 1) - 1]?.reason === 'is read from a memory';
  const fromMemory = [...design.signalsIn.values()]
    .flat()
    .filter(({ nets, name }) => !name.includes('$') && nets.every(isFree));
  const driven = [...inputs.filter((port) => port !== clockPort), ...registers, ...fromMemory];
  const pathOf = ({ scope, name }) => [`dut`, ...scope.path.split('.').slice(1), name].join('.');
  const targets = driven.map((signal) => {
    if (fromMemory.includes(signal)) return `fsmith_word${fromMemory.indexOf(signal)}`;
    return inputs.includes(signal) ? signal.name : pathOf(signal);
  });
  const forces = fromMemory.map(
    (signal, at) =>
      `reg [${signal.nets.length - 1}:0] fsmith_word${at}; initial force ${pathOf(signal)} = fsmith_word${at};`,
  );
  // A condition may read a variable of a named block by its short name.
  const own = design.signalsIn.get(design.scopes.find(({ path }) => path === instances[0])).map(({ name }) => name);
  const inFull = (text) =>
    text.replace(/(?<![\w.'`])[a-z_]\w*/gi, (word) =>
      own.includes(word) ? word : (own.find((name) => name.endsWith(`.${word}`)) ?? word),
    );
  const stimuli = stimuliFor(found, design, flipFlops, driven, sampleCount);
  const truths = (expressions) => `{1'b0, ${[...expressions, '0'].map((text) => `|(${inFull(text)})`).join(', ')}}`;
  const shown = [
    `{${register}}`,
    truths(machine.inputNames),
    truths(probes.map(({ expression }) => expression)),
    `(${reset.signal ?? 0}) == ${reset.level ?? 1}`,
  ];
  const probe = `task fsmith_probe; $write("%b %b %b %b ", ${shown.join(', ')}); endtask `;
  const probeCall = `${['dut', ...instances[0].split('.').slice(1)].join('.')}.fsmith_probe;`;
  const bench = `module fsmith_bench;
    ${inputs.map(({ name, nets }) => `reg [${nets.length - 1}:0] ${name};`).join(' ')}
    ${design.scopes[0].module} dut(${inputs.map(({ name }) => `.${name}(${name})`).join(', ')});
    reg [${stimuli[0].length - 1}:0] fsmith_stimuli [0:${stimuli.length - 1}];
    ${forces.join(' ')}
    integer fsmith_at;
    initial begin
      $readmemb("stimuli.txt", fsmith_stimuli);
      for (fsmith_at = 0; fsmith_at < ${stimuli.length}; fsmith_at = fsmith_at + 1) begin
        #9 ${clockPort.name} = ${clock & 1};
        // Twice, since an asynchronous reset may act while the ports change.
        repeat (2) #9 {${targets.join(', ')}} = fsmith_stimuli[fsmith_at];
        #9 $write("\\n@ "); ${probeCall}
        ${clockPort.name} = ${1 - (clock & 1)};
        #9 ${probeCall} $display;
      end
      $finish;
    end
  endmodule`;
  const withProbe = (text) =>
    text.replace(
      new RegExp(`(^\\s*module\\s+${module}\\b[^]*?)(?=^\\s*endmodule)`, 'm'),
      (head) => `${head}\n${probe}\n`,
    );
  const given = elaboration.files.slice(0, request.files.length);
  const copies = Object.fromEntries(given.map(({ text }, index) => [`${index}.v`, withProbe(text)]));
  const folder = scratch({ ...copies, 'bench.v': bench, 'stimuli.txt': stimuli.join('\n') });
  const flags = [
    '-i',
    '-DSYNTHESIS',
    ...given.map(({ path }) => `-I${resolve(dirname(path))}`),
    '-s',
    'fsmith_bench',
    '-o',
    'bench',
  ];
  const compile = (standard) => spawnTool(folder, 'iverilog', [standard, ...flags, ...Object.keys(copies), 'bench.v']);
  const { status, stderr } = compile('-g2005').status === 0 ? { status: 0 } : compile('-g2012');
  assert.equal(status, 0, stderr);
  return runTool(folder, 'vvp', ['-n', 'bench'])
    .split('\n')
    .filter((line) => line.startsWith('@ '));
}

function stimuliFor({ machine, states, reset }, design, flipFlops, driven, count) {
  const { graph, edges } = design;
  const random = new Random(1);
  const codeOf = (state) => BigInt(`0b${states[state].code}`);
  const resetNet = design.ports.find(({ name }) => name === reset.signal)?.nets[0];
  const [present, next] = ['present', 'next'].map((side) => flipFlops.map((flipFlop) => flipFlop[side]));
  const running = resetNet === undefined ? [] : [edges[resetNet] ^ reset.level];
  const starts = transitionsOf(machine.rows).map((pair) => {
    const [from, to] = pair.split(' ').map(Number);
    return satisfy(
      graph,
      allOf(graph, [...running, ...spelling(present, codeOf(from)), ...spelling(next, codeOf(to))]),
    );
  });
  const kept = new Set(flipFlops.map(({ q }) => q));
  return Array.from({ length: count }, (_, sample) => {
    const start = starts[sample % starts.length] ?? '';
    const rate = sample < starts.length ? 0 : random.pick([0.05, 0.2, 0.5, 1]);
    const wordOf = ({ nets }) => {
      const changes = random.fraction() < (nets[0] === resetNet ? rate / 10 : rate);
      const density = nets.length === 1 ? 0.5 : random.pick([0, 0.1, 0.5, 0.5, 1]);
      const bitOf = (net) =>
        changes && !kept.has(net) ? Number(random.fraction() < density) : (start[(edges[net] >> 1) - 1] ?? 0);
      return nets.map(bitOf).reverse().join('');
    };
    return driven.map(wordOf).join('');
  });
}

function transitionsOf(rows) {
  return [...new Set(rows.filter(({ to }) => to !== ANY_STATE).map(({ from, to }) => `${from} ${to}`))];
}

function tally({ machine, states, reset }, probes, lines) {
  const stateOf = (code) => states.findIndex((state) => state.code === code);
  const visited = new Set();
  const wrong = [];
  let compared = 0;
  for (const line of lines) {
    const [, code, framedInputs, framedBefore, isReset, nextCode, , framedAfter] = line.split(' ');
    const [inputs, before, after] = [framedInputs, framedBefore, framedAfter].map((bits) => bits.slice(1, -1));
    if (isReset !== '0') {
      // Under a clock enable a reset may also leave the state as it is.
      if (isReset === '1' && stateOf(nextCode) !== machine.reset && nextCode !== code)
        wrong.push(`not ${reset.state}: ${line}`);
      continue;
    }
    const fits = ({ from, input }) =>
      from === stateOf(code) && [...input].every((bit, at) => bit === '-' || bit === inputs[at]);
    const rows = machine.rows.filter(fits);
    if (rows.length === 0 && /[xz]/.test(inputs)) continue;
    const shows = (bit, at) => {
      const { kind } = probes[at];
      const value = kind ? after[at] : before[at];
      if (bit === '-' || /[xz]/.test(value) || before[at] === { set: '1', clear: '0' }[kind]) return true;
      return (bit === value) !== (kind === 'clear');
    };
    const agrees = ({ to, output }) => (to === ANY_STATE || to === stateOf(nextCode)) && [...output].every(shows);
    if (rows.length === 0 || !rows.every(agrees)) wrong.push(line);
    for (const row of rows) visited.add(row);
    compared++;
  }
  const transitions = transitionsOf(machine.rows).length;
  return {
    compared,
    wrong,
    transitions,
    transitionsVisited: transitionsOf([...visited]).length,
    rowsVisited: visited.size,
  };
}
