import { counted, listed } from '../../engine/base/wording.js';
import { stateChanges, stationaryProbabilities } from '../../engine/logic/analysis/probability.js';
import { binaryCodes } from '../../engine/model/machine/codes.js';
import { hammingDistance, type Bits } from '../../engine/model/machine/cube.js';
import { ANY_STATE, inputLabels, type Machine, type StateId } from '../../engine/model/machine/machine.js';
import { distancesFromReset } from '../../engine/model/machine/reachability.js';
import { binaryInputCount } from '../../engine/model/machine/symbols.js';
import { portsOf } from '../../engine/model/machine/timing.js';
import { bullets, escaped, literal, paragraphs, percent, table } from './markdown.js';
import { hasInstantProbabilities } from './size.js';

const MOST_NEIGHBOURS = 12;
const MOST_INPUTS = 16;

/** Markdown on a state: its code, its place in the graph, and how a long run uses it. */
export function describeState(machine: Machine, state: StateId): string {
  const rows = machine.rows.filter(({ from }) => from === state || from === ANY_STATE);
  const leaving = rows.map(({ to }) => to);
  const targets = othersAmong(leaving, state);
  const entering = machine.rows.filter(({ to }) => to === state).map(({ from }) => from);
  const sources = othersAmong(entering.includes(ANY_STATE) ? [...machine.states.keys()] : entering, state);
  const isRead = (column: number): boolean => rows.some(({ input }) => input[column] !== '-');
  const nameOf = (label: string, column: number): string =>
    machine.inputSymbols && column >= binaryInputCount(machine) ? machine.inputSymbols.name : label;
  const inputs = [
    ...new Set(
      inputLabels(portsOf(machine))
        .map(nameOf)
        .filter((_, column) => isRead(column)),
    ),
  ];
  const limits = machine.timing?.counters.flatMap((counter) => counter.limits) ?? [];
  const counts = limits.filter(({ column }) => isRead(column)).map(({ count }) => literal(count.text));
  const codes = machine.codes ?? binaryCodes(machine);
  const loop = leaving.includes(state) ? ', and a loop' : '';
  return paragraphs(
    `**${state === machine.reset ? 'Reset state' : 'State'}** ${literal(machine.states[state])}`,
    bullets([
      machine.codes ? `Code: ${literal(codes[state])}` : `Code: not fixed; ${literal(codes[state])} in binary`,
      `Fan-in ${sources.size}, fan-out ${targets.size}${loop}`,
      inputs.length > 0 ? `Reads ${listed(inputs.map(literal), MOST_INPUTS)}` : 'Reads no input',
      counts.length > 0 && `Counts to ${listed(counts)}`,
      state !== machine.reset && !machine.timing && describeDistance(distancesFromReset(machine)[state]),
      hasInstantProbabilities(machine) &&
        `Stationary probability ${percent(stationaryProbabilities(machine)[state])}, under random inputs`,
    ]),
    neighbourTable(machine, state, codes, { sources, targets }),
  );
}

function othersAmong(states: readonly StateId[], state: StateId): Set<StateId> {
  return new Set(states.filter((other) => other !== state && other !== ANY_STATE));
}

function describeDistance(clocks: number): string {
  return clocks === Infinity ? 'Unreachable from reset' : `${counted(clocks, 'clock')} from reset`;
}

/** The busiest first, since it is their distance that costs power. */
function neighbourTable(
  machine: Machine,
  state: StateId,
  codes: readonly Bits[],
  { sources, targets }: Record<'sources' | 'targets', ReadonlySet<StateId>>,
): string | undefined {
  const neighbours = [...new Set([...targets, ...sources])];
  if (neighbours.length === 0) return undefined;
  const traffic = hasInstantProbabilities(machine) ? trafficOf(machine, state) : undefined;
  const shown = neighbours.sort((a, b) => (traffic?.get(b) ?? 0) - (traffic?.get(a) ?? 0)).slice(0, MOST_NEIGHBOURS);
  const rows = shown.map((other) => [
    `${arrowFor(sources.has(other), targets.has(other))} ${escaped(machine.states[other])}`,
    String(hammingDistance(codes[state], codes[other])),
    ...(traffic ? [percent(traffic.get(other) ?? 0)] : []),
  ]);
  const head = [
    'Neighbour',
    machine.codes ? 'Hamming distance' : 'Hamming distance in binary',
    ...(traffic ? ['Share of clocks'] : []),
  ];
  return paragraphs(
    table(head, rows),
    neighbours.length > shown.length && `and ${neighbours.length - shown.length} more`,
  );
}

function arrowFor(isSource: boolean, isTarget: boolean): string {
  if (isSource && isTarget) return '⇄';
  return isSource ? '←' : '→';
}

/** Per neighbour, the share of all clocks that go there or come from there. */
function trafficOf(machine: Machine, state: StateId): Map<StateId, number> {
  const traffic = new Map<StateId, number>();
  for (const { from, to, share } of stateChanges(machine)) {
    if (from !== state && to !== state) continue;
    const other = from === state ? to : from;
    traffic.set(other, (traffic.get(other) ?? 0) + share);
  }
  return traffic;
}
