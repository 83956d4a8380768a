// Chooses the signals that become a table's inputs. Any choice gives a true table; this one reads like the source.
import { groupBy } from '../../base/collections.js';
import { nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { isMux, isNonZero, operandNet } from '../../logic/hdl/cell-models.js';
import type { Driver } from '../../logic/hdl/design.js';
import type { HdlCell, HdlNet, Word } from '../../logic/hdl/flatten.js';
import { labelOfNet, labelOfWord, nameOfWord } from './labels.js';
import { BITWISE, liveArms, passedOn, type Register } from './register.js';

export interface Column {
  readonly edge: AigEdge;
  readonly label: () => string;
  /** Of a bit of a named vector. */
  readonly net?: HdlNet;
}

/** A column that compares or reduces these nets, which could be columns in its place. */
interface Candidate extends Column {
  readonly operands?: Word;
}

const CONNECTIVES = new Set(['$logic_and', '$logic_or', '$logic_not', '$reduce_bool']);
/** A cell that reads the state is opened if it has no more other inputs than this. */
const FEW_NETS = 4;
const MOST_COLUMNS_OF_A_SIGNAL = 8;
const WIDEST_CONCATENATION = 8;

/** The columns that some nets need besides the `known` ones, in the order in which the source tests them. */
export function columnsFor(register: Register, roots: Word, known: ReadonlySet<number>): Column[] {
  // Where the next state is written as equations, the signals between are the machine itself.
  const keepsIntricate = register.loads.every((kinds) => !kinds.has('logic'));
  const first = walk(register, roots, known, new Set(), keepsIntricate);
  const { signalsOn, edges } = register.subject;
  const taken = new Set([...known, ...first.map(({ edge }) => nodeOf(edge))]);
  const tests = first.filter(({ operands }) => operands);
  // Several tests of one narrow vector give way to its bits, which cannot contradict each other.
  const opened = [...groupBy(tests, ({ operands }) => signalsOn.get(operands![0])?.[0]).values()].filter((group) => {
    const bits = new Set(group.flatMap(({ operands }) => operands!).map((net) => nodeOf(edges[net])));
    return [...bits].filter((node) => !taken.has(node)).length <= group.length;
  });
  return opened.length === 0
    ? first
    : walk(register, roots, known, new Set(opened.flat().map(({ edge }) => nodeOf(edge))), keepsIntricate);
}

function walk(
  register: Register,
  roots: Word,
  known: ReadonlySet<number>,
  opened: ReadonlySet<number>,
  keepsIntricate: boolean,
): Candidate[] {
  const { subject, home, carriers } = register;
  const { edges, drivers, graph, sources } = subject;
  const found = new Map<number, Candidate>();
  const seen = new Set<HdlNet>();
  const varying = (word: Word): HdlNet[] => [...new Set(word.filter((net) => edges[net] > 1))];
  const readsState = (net: HdlNet): boolean => register.isBehind(edges[net]);
  const isColumn = (edge: AigEdge): boolean => found.has(nodeOf(edge)) || known.has(nodeOf(edge));
  const add = (column: Candidate): void => void found.set(nodeOf(column.edge), column);

  /** `reader` is the cell that led here. Of a net's several names, its text has the one that the author means. */
  function visit(net: HdlNet, reader?: HdlCell): void {
    const edge = edges[net];
    if (edge < 2 || seen.has(net) || isColumn(edge)) return;
    seen.add(net);
    const column = { edge, net, label: () => labelOfNet(subject, home, net, reader) };
    const source = graph.isAnd(nodeOf(edge)) ? undefined : sources[nodeOf(edge) - 1];
    if (source && (source.kind === 'unknown' || source.kind === 'latch' || readsState(net))) return;
    const isNamed = !carriers.has(net) && nameOfWord(subject, home, [net]) !== undefined;
    if (source?.net === net || (isNamed && (!readsState(net) || isIntricate(net)))) add(column);
    else open(drivers[net]!, column);
  }

  /** A signal that depends on the state and on much else, such as a command from another machine, is not opened. */
  function isIntricate(net: HdlNet): boolean {
    if (!keepsIntricate || roots.includes(net)) return false;
    return walk(register, [net], new Set(), opened, false).length > MOST_COLUMNS_OF_A_SIGNAL;
  }

  function open(driver: Driver, column: Column): void {
    const { cell, place } = driver;
    const { type, ports } = cell;
    const visitAll = (nets: Word): void => nets.forEach((net) => visit(net, cell));
    if (isMux(cell)) {
      // All bits of the next value go together, so that the columns come in the order of the branches.
      const places = carriers.has(ports.Y[place])
        ? [...ports.Y.keys()].filter((at) => carriers.has(ports.Y[at]))
        : [place];
      const arms = places.map((at) => liveArms(edges, cell, at));
      for (const at of places) seen.add(ports.Y[at]);
      arms[0].forEach(({ select }, arm) => visitAll([select, ...arms.map((own) => own[arm].data)]));
    } else if (BITWISE.has(type)) visitAll([operandNet(cell, 'A', place), operandNet(cell, 'B', place)]);
    else if (passedOn(subject, driver)) visitAll([...(ports.EN ?? []), ...passedOn(subject, driver)!]);
    else if (CONNECTIVES.has(type)) {
      for (const word of [ports.A, ports.B ?? []]) visitTruth(word, cell);
    } else {
      const inputs = Object.keys(ports).filter((port) => cell.directions[port] === 'input');
      const words = inputs.map((port) => ports[port]).filter((word) => varying(word).length > 0);
      const operands = varying(words.flat());
      if (opened.has(nodeOf(column.edge)) || isTransparent(words, cell)) visitAll(operands.toReversed());
      else add({ edge: column.edge, label: column.label, operands: words.length === 1 ? operands : undefined });
    }
  }

  /** A word that counts as true unless it is zero. */
  function visitTruth(word: Word, cell: HdlCell): void {
    const operands = varying(word);
    const edge = isNonZero(
      graph,
      word.map((net) => edges[net]),
    );
    if (edge < 2 || isColumn(edge)) return;
    if (opened.has(nodeOf(edge)) || isTransparent([word], cell))
      return operands.toReversed().forEach((net) => visit(net, cell));
    const isNegated = cell.type === '$logic_not';
    const label = (): string => `${labelOfWord(subject, home, word, cell)}${isNegated ? '==' : '!='}0`;
    add({ edge: edge ^ Number(isNegated), label, operands });
  }

  /** Whether a cell is better seen as logic on its operands' bits than as one condition. */
  function isTransparent(words: readonly Word[], cell: HdlCell): boolean {
    const operands = varying(words.flat());
    const foreign = operands.filter((net) => !carriers.has(net));
    if (words.every((word) => varying(word).length <= 1) || cell.type === '$memrd') return true;
    if (operands.some(readsState) && foreign.length <= FEW_NETS) return true;
    if (words.length > 1) return false;
    const isConcatenation =
      new Set(operands.map((net) => drivers[net]?.cell ?? net)).size > 1 && !nameOfWord(subject, home, operands);
    const isOfTests = cell.name.startsWith('$procmux') && cell.type === '$reduce_or';
    return (
      isOfTests || foreign.length < operands.length || (isConcatenation && operands.length <= WIDEST_CONCATENATION)
    );
  }

  for (const root of roots.toReversed()) visit(root);
  return [...found.values()];
}
