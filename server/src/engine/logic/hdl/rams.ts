// A small RAM as registers, so that a proof can follow what it holds.
import { range } from '../../base/collections.js';
import type { FlatModule, HdlCell, HdlNet, Signal, Word } from './flatten.js';
import { numberIn } from './netlist.js';
import { cellsByArray, contentsOf } from './roms.js';

const MOST_WRITTEN_BITS = 1 << 16;
const LAST_PRIORITY = '1'.repeat(40);

/**
 * Takes each array with initial values and one write of the form `if (enable) array[address] <= word`. The words that
 * the address can reach become registers, which the array shows in place of their initial values. So it is a ROM.
 */
export function withRamsAsRegisters(flat: FlatModule): FlatModule {
  let { netCount } = flat;
  const newNets = (count: number): HdlNet[] => range(count).map(() => netCount++);
  const muxes = new Map(flat.cells.filter(({ type }) => type === '$mux').map((cell) => [cell.ports.Y.join(), cell]));
  const replaced = new Map<HdlCell, HdlCell[]>();
  const signals: Signal[] = [];
  for (const own of cellsByArray(flat.cells)) {
    const writes = own.filter(({ type }) => type.startsWith('$memwr'));
    const port = writes.length === 1 ? plainWrite(writes[0], muxes) : undefined;
    const words = port && contentsOf(own.filter(({ type }) => type.startsWith('$meminit')));
    if (!port || !words) continue;
    const [write] = writes;
    const width = write.ports.DATA.length;
    const reached = [...words.keys()].filter((index) => canSpell(port.address, index));
    const isWhole = reached.length === 2 ** port.address.filter((net) => net > 1).length;
    if (!isWhole || reached.length * width > MOST_WRITTEN_BITS) continue;
    const cells = reached.flatMap((index) => {
      const nets = newNets(width);
      const name = `${write.parameters.MEMID?.slice(1)}[${index}]`;
      signals.push({ name, scope: write.scope, nets, indices: range(width), attributes: {} });
      return wordCells(write, port, index, nets, newNets);
    });
    replaced.set(write, cells);
  }
  const cells = flat.cells.flatMap((cell) => replaced.get(cell) ?? [cell]);
  return { ...flat, netCount, cells, signals: [...flat.signals, ...signals] };
}

interface WritePort {
  readonly enable: HdlNet;
  readonly address: Word;
}

/** Yosys passes the enable of each bit and the address through multiplexers that the condition steers. */
function plainWrite({ ports, parameters }: HdlCell, muxes: ReadonlyMap<string, HdlCell>): WritePort | undefined {
  const [enables, address] = [ports.EN, ports.ADDR].map((word) => muxes.get(word.join())?.ports);
  if (!enables || !address || enables.S[0] !== address.S[0] || !numberIn(parameters, 'CLK_ENABLE')) return undefined;
  const isWhole = enables.A.every((net) => net === 0) && enables.B.every((net) => net === 1);
  return isWhole ? { enable: enables.S[0], address: address.B } : undefined;
}

function bitsOf(index: number, { length }: Word): HdlNet[] {
  return range(length).map((place) => Math.floor(index / 2 ** place) % 2);
}

function canSpell(address: Word, index: number): boolean {
  const fits = (bit: HdlNet, place: number): boolean => address[place] > 1 || address[place] === bit;
  return index < 2 ** address.length && bitsOf(index, address).every(fits);
}

function wordCells(
  write: HdlCell,
  { enable, address }: WritePort,
  index: number,
  held: Word,
  newNets: (count: number) => HdlNet[],
): HdlCell[] {
  const cell = (type: string, ports: HdlCell['ports'], output?: string): HdlCell => ({
    ...write,
    type,
    parameters: { ...write.parameters, PRIORITY: LAST_PRIORITY },
    ports,
    directions: Object.fromEntries(Object.keys(ports).map((port) => [port, port === output ? 'output' : 'input'])),
  });
  const [isWritten, next] = [newNets(1), newNets(held.length)];
  const spelt = bitsOf(index, address);
  return [
    cell('$eq', { A: [...address, enable], B: [...spelt, 1], Y: isWritten }, 'Y'),
    cell('$mux', { A: held, B: write.ports.DATA, S: isWritten, Y: next }, 'Y'),
    cell('$dff', { CLK: write.ports.CLK, D: next, Q: held }, 'Q'),
    cell('$meminit', { ADDR: spelt, DATA: held }),
  ];
}
