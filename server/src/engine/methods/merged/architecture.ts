// Solov'ev's merged model of Mealy and Moore machines: an output that the state alone decides is a bit of the state
// register.
import { range } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { outputLabels, type Machine } from '../../model/machine/machine.js';
import { bestOfCodes, type CodedRequest } from '../../passes/building/best-codes.js';
import { searchLuts } from '../../passes/lut/search.js';
import { buildLogic } from '../../passes/plain-logic.js';
import { bitsOfOutputs, outputBitCodes } from './output-bits.js';

export const MERGED: Architecture = {
  name: 'merged',
  description: 'outputs that the state alone decides come straight from its flip-flops',
  group: 'common',
  build: (request, context) =>
    bestOfCodes(
      {
        counts: { quick: 1, normal: 6, max: 32 },
        codes: (seed) => outputBitCodes(request.machine, seed),
        build: (coded) => buildMerged(coded, context),
      },
      request,
      context,
    ),
};

async function buildMerged(request: CodedRequest, context: SearchContext): Promise<Built> {
  const { machine, codes } = request;
  const bits = bitsOfOutputs(machine, codes);
  const computed = range(machine.outputCount).filter((column) => bits[column] === undefined);
  if (computed.length === machine.outputCount) {
    throw new InputError(
      'no bit of the given state codes is an output; --encoding outputs gives codes that hold the outputs',
    );
  }
  const { circuit, costs } = await buildWithAllBits({ ...request, machine: withOutputs(machine, computed) }, context);
  const outputs = bits.map((bit, column) =>
    bit === undefined ? circuit.outputs[computed.indexOf(column)] : circuit.registers[bit].q,
  );
  const width = codes[0].length;
  const held = outputLabels(machine).filter((_, column) => bits[column] !== undefined);
  const further = width - new Set(bits.filter((bit) => bit !== undefined)).size;
  const notes = [
    `Outputs that are state bits: ${listed(held)}. The codes have ${counted(further, 'further bit')}.`,
    `Logic functions, each a macrocell in a CPLD: ${width + computed.length}.`,
  ];
  return { circuit: { ...circuit, outputs, outputNames: machine.outputNames }, costs, notes };
}

/** The LUT search would drop the state bits that none of the remaining outputs depends on. */
async function buildWithAllBits(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, codes, target, options } = request;
  if (target.technology !== 'lut' || options.style === 'rtl') return buildLogic(request, context);
  const search = { ...options, lutSize: target.lutSize, codes, keepBits: true, shallowest: options.goal === 'depth' };
  const circuit = await searchLuts(machine, search, context);
  return { circuit, costs: lutFigures(circuit) };
}

function withOutputs(machine: Machine, columns: readonly number[]): Machine {
  const rows = machine.rows.map((row) => ({ ...row, output: columns.map((column) => row.output[column]).join('') }));
  return { ...machine, outputCount: columns.length, outputNames: undefined, rows };
}
