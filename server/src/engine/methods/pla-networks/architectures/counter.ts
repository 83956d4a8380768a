// A loadable counter as the state register, after ten Berg. Where no term asks for a load, the state counts up.
import { minBy, range } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { counted } from '../../../base/wording.js';
import { recoveryRows } from '../../../logic/two-level/cover-circuit.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { fullCube, type Bits } from '../../../model/machine/cube.js';
import type { Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type StateId } from '../../../model/machine/machine.js';
import { areaOf, LOAD, machineColumns, minimizedPla, type Network, type Pla } from '../../../passes/pla/network.js';
import { chainCodes, countedRows, countingChains, follows } from '../structure/chains.js';

/** How many orders of the chains are measured, on a table of up to FEW_ROWS. */
const ORDERS: Record<Effort, number> = { quick: 2, normal: 16, max: 200 };
const FEW_ROWS = 200;

export function planCounter(request: BuildRequest, context: SearchContext): Network {
  const { machine, options } = request;
  const codes = request.codes ?? bestCodes(request, context);
  const saved = `The counter makes ${countedRows(machine, codes)} of ${counted(machine.rows.length, 'transition')}`;
  const notes = [request.target.technology === 'pla' ? `${saved}; its own area is not counted.` : `${saved}.`];
  return { codes, plas: counterPlas(request, codes, options.effort), counts: true, notes };
}

function bestCodes(request: BuildRequest, context: SearchContext): Bits[] {
  const { machine, options } = request;
  const chains = countingChains(machine, options);
  const random = new Random(options.seed);
  const tries = Math.ceil(ORDERS[options.effort] * Math.min(1, FEW_ROWS / machine.rows.length));
  const orders = range(chains.length > 1 ? tries : 1).map(() => chainCodes(random.shuffled(chains)));
  if (orders.length === 1) return orders[0];
  return minBy(orders, (codes) =>
    context.stopRequested()
      ? Infinity
      : areaOf(machine, { codes, plas: counterPlas(request, codes, 'quick'), counts: true }),
  );
}

/** Transitions and outputs in one PLA or in two, whichever is smaller. */
function counterPlas({ machine, options }: BuildRequest, codes: readonly Bits[], effort: Effort): Pla[] {
  const width = codes[0].length;
  const loadAndCode = (from: StateId, to: StateId): Cube => {
    if (to === ANY_STATE) return fullCube(1 + width);
    return follows(codes[to], codes[from]) ? `0${fullCube(width)}` : `1${codes[to]}`;
  };
  const rows = rowsByState(machine).flatMap((own, from) =>
    own.map(({ input, to, output }) => ({ input: input + codes[from], output: loadAndCode(from, to) + output })),
  );
  const recovery = options.safe
    ? recoveryRows(machine, codes).map(({ input, output }) => ({ input, output: `1${output}` }))
    : [];
  const { inputs, outputs } = machineColumns(machine, width);
  const part = (name: string, first: number, end?: number): Pla =>
    minimizedPla(
      { name, inputs, outputs: [LOAD, ...outputs].slice(first, end) },
      [...rows, ...recovery].map(({ input, output }) => ({ input, output: output.slice(first, end) })),
      effort,
    );
  const layouts = [[part('logic', 0)], [part('transitions', 0, width + 1), part('outputs', width + 1)]];
  return minBy(layouts, (plas) => areaOf(machine, { codes, plas, counts: true }));
}
