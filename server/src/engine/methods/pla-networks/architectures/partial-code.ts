// In the states of a cluster the main PLA gives only the page of the next state, and selects the cluster's terms in a
// second PLA, which gives the slot. Both drive the low bits of the next state.
import { minBy, range } from '../../../base/collections.js';
import type { Effort } from '../../../base/context.js';
import { counted } from '../../../base/wording.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { fullCube, toBits } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine } from '../../../model/machine/machine.js';
import { numberParameter } from '../../../model/parameters.js';
import { areaOf, machineColumns, minimizedPla, signals, type Network, type Pla } from '../../../passes/pla/network.js';
import { refuseCodes, refuseSafe } from '../../../passes/pla/realise.js';
import { paged, type PagedCodes } from '../structure/pages.js';

/** Wider slots let states with more branches share, but their pages are harder to fill. */
const MOST_TRIED_SLOT_BITS = 3;

export const SLOT_BITS = numberParameter(
  'slot-bits',
  'Shared bits',
  `the low bits of the next state that shared terms give; by default the best of 1 to ${MOST_TRIED_SLOT_BITS}`,
  { least: 1, most: 6, fallback: undefined },
);

export function planPartialCode(request: BuildRequest): Network {
  refuseCodes(request);
  refuseSafe(request);
  const { machine, options } = request;
  const asked = SLOT_BITS.valueIn(options.parameters);
  const widest = Math.min(MOST_TRIED_SLOT_BITS, bitsFor(machine.states.length));
  const widths = asked ? [asked] : range(widest).map((bit) => bit + 1);
  const pagings = widths.map((slotBits) => ({ slotBits, paging: paged(machine, slotBits, options) }));
  const sharing = pagings.filter(({ paging }) => paging.clusters.length > 0);
  const networks = (sharing.length > 0 ? sharing : pagings.slice(0, 1)).map(({ slotBits, paging }) => ({
    codes: paging.codes,
    plas: pagedPlas(machine, paging, slotBits, options.effort),
    notes: [describe(paging, slotBits)],
  }));
  return minBy(networks, (network) => areaOf(machine, network));
}

function describe({ clusters, savedRows }: PagedCodes, slotBits: number): string {
  if (clusters.length === 0) return 'No two states could share their branches, so every next state is coded in full.';
  const states = counted(clusters.flatMap(({ members }) => members).length, 'state');
  const sharers = `${states} in ${counted(clusters.length, 'cluster')}`;
  return `${sharers} share the terms for ${counted(slotBits, 'low bit')}, which saves ${savedRows} rows.`;
}

function pagedPlas(machine: Machine, paging: PagedCodes, slotBits: number, effort: Effort): Pla[] {
  const { codes } = paging;
  // A slot that no input changes comes with the page, and needs no term of the second PLA at all.
  const clusters = paging.clusters.filter(({ branches }) => branches.some(({ slot }) => slot !== branches[0].slot));
  const width = codes[0].length;
  const selects = signals('select', clusters.length === 0 ? 0 : bitsFor(clusters.length + 1));
  const selectOf = new Map(clusters.flatMap(({ members }, index) => members.map((state) => [state, index + 1])));
  const mainRows = rowsByState(machine).flatMap((rows, from) =>
    rows.map(({ input, to, output }) => {
      if (to === ANY_STATE) return { input: input + codes[from], output: fullCube(selects.length + width) + output };
      const slot = codes[to].slice(-slotBits);
      const next = codes[to].slice(0, -slotBits) + (selectOf.has(from) ? slot.replaceAll('1', '-') : slot);
      return { input: input + codes[from], output: toBits(selectOf.get(from) ?? 0, selects.length) + next + output };
    }),
  );
  const branchRows = clusters.flatMap(({ branches }, index) =>
    branches.map(({ input, slot }) => ({
      input: input + toBits(index + 1, selects.length),
      output: toBits(slot, slotBits),
    })),
  );
  const unselected = { input: fullCube(machine.inputCount) + toBits(0, selects.length), output: toBits(0, slotBits) };
  const { inputs, outputs } = machineColumns(machine, width);
  const branches = {
    name: 'branches',
    inputs: [...signals('input', machine.inputCount), ...selects],
    outputs: signals('next', width).slice(-slotBits),
  };
  return [
    minimizedPla({ name: 'main', inputs, outputs: [...selects, ...outputs] }, mainRows, effort),
    minimizedPla(branches, [...branchRows, unselected], effort),
  ];
}
