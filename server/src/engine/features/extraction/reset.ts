// Where a register starts.
import { nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { isMux } from '../../logic/hdl/cell-models.js';
import type { HdlNet } from '../../logic/hdl/flatten.js';
import { allOf, xor } from '../../model/circuit/algebra.js';
import type { ExtractedReset } from '../../model/hdl/extraction.js';
import type { Column } from './cut.js';
import { labelOfNet } from './labels.js';
import { spelling, type Oracle } from './oracle.js';
import type { Register } from './register.js';
import { valueOfWord } from './text/constants.js';

export interface Start extends Omit<ExtractedReset, 'state'> {
  readonly code: bigint;
  /** True during the reset. */
  readonly edge?: AigEdge;
}

const RESET_NAME = /(?<!fi|bu|wo)rst|reset/i;

export function startOf(register: Register, columns: readonly Column[], oracle: Oracle): Start {
  const initial = initialCode(register);
  return (
    asynchronousStart(register) ??
    synchronousStart(register, columns, oracle, initial !== undefined) ??
    (initial === undefined ? { kind: 'assumed', code: 0n } : { kind: 'initial', code: initial })
  );
}

export function initialCode({ flipFlops }: Register): bigint | undefined {
  return valueOfWord(flipFlops.map(({ initial }) => initial ?? 2));
}

function asynchronousStart({ subject, home, flipFlops }: Register): Start | undefined {
  const forced = flipFlops.find((flipFlop) => flipFlop.forced && flipFlop.forced.when > 1);
  const code = valueOfWord(flipFlops.map(({ forced, initial = 0 }) => forced?.value ?? initial));
  if (!forced || code === undefined) return undefined;
  const { ports } = forced.cell;
  const edge = forced.forced!.when;
  // Yosys puts gates of its own between the signal and the flip-flop.
  const signalBehind = (net: HdlNet): HdlNet => {
    const inputs = subject.signalsOn.has(net) ? undefined : subject.drivers[net]?.cell.ports.A;
    return inputs?.length === 1 && nodeOf(subject.edges[inputs[0]]) === nodeOf(edge) ? signalBehind(inputs[0]) : net;
  };
  const net = signalBehind(
    [ports.ARST, ports.ALOAD, ports.CLR, ports.SET].flat().find((one) => nodeOf(subject.edges[one]) === nodeOf(edge)) ??
      forced.q,
  );
  return {
    kind: 'asynchronous',
    code,
    edge,
    signal: labelOfNet(subject, home, net),
    level: subject.edges[net] === edge ? 1 : 0,
  };
}

/**
 * An input that forces one value is a reset if its name says so. Without an initial value, so is one that the process
 * tests before all others. Any other such input stays a column, and only says where to start.
 */
function synchronousStart(
  register: Register,
  columns: readonly Column[],
  oracle: Oracle,
  hasInitial: boolean,
): Start | undefined {
  const { subject, flipFlops } = register;
  const { graph, drivers, edges } = subject;
  const next = flipFlops.map((flipFlop) => flipFlop.next);
  const moves = graph.not(
    allOf(
      graph,
      flipFlops.map(({ present, next }) => graph.not(xor(graph, present, next))),
    ),
  );
  const forcedBy = (given: AigEdge[]): bigint | undefined => {
    const code = oracle.example(given, next);
    return code === undefined || oracle.canHold([...given, graph.not(allOf(graph, spelling(next, code)))])
      ? undefined
      : code;
  };
  const firstOf = (candidates: readonly Column[], also: AigEdge[] = []): Start | undefined => {
    for (const column of candidates) {
      for (const level of [1, 0] as const) {
        const edge = column.edge ^ (1 - level);
        const code = forcedBy([edge, ...also]);
        if (code !== undefined) return { kind: 'synchronous', code, edge, signal: column.label(), level };
      }
    }
    return undefined;
  };

  const free = columns.filter(({ edge }) => !register.isBehind(edge));
  const isPort = ({ edge }: Column): number => Number(subject.sources[nodeOf(edge) - 1]?.kind === 'port');
  const named = free
    .filter((column) => column.net !== undefined && RESET_NAME.test(column.label()))
    .sort((a, b) => isPort(b) - isPort(a));
  // Under a clock enable, a reset only forces the register where that moves at all.
  const byName = firstOf(named) ?? firstOf(named.filter(isPort), [moves]);
  if (byName || hasInitial) return byName;
  const outermost = drivers[flipFlops[0].d]?.cell;
  const tested = outermost && isMux(outermost) ? nodeOf(edges[outermost.ports.S[0]]) : undefined;
  const byPlace = firstOf(free.filter(({ edge }) => nodeOf(edge) === tested));
  const other = byPlace ? undefined : firstOf(free);
  return byPlace ?? (other && { kind: 'assumed', code: other.code });
}
