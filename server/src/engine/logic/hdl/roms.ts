// Arrays that are never written, and so are plain logic.
import { groupBy } from '../../base/collections.js';
import { choose } from '../../model/circuit/algebra.js';
import type { CellModel } from './cell-models.js';
import type { HdlCell, HdlNet, Word } from './flatten.js';
import { numberIn } from './netlist.js';

const MOST_BITS = 1 << 19;

/** The models of the read ports of the arrays that have initial values and no write port. Each drives its DATA. */
export function romModels(cells: readonly HdlCell[]): Map<HdlCell, CellModel> {
  const models = new Map<HdlCell, CellModel>();
  for (const own of cellsByArray(cells)) {
    const reads = own.filter(({ type }) => type.startsWith('$memrd'));
    const inits = own.filter(({ type }) => type.startsWith('$meminit'));
    const words = reads.length + inits.length === own.length ? contentsOf(inits) : undefined;
    if (words) for (const read of reads) models.set(read, lookUp(words));
  }
  return models;
}

/** For each array, its read ports, write ports and initial values. */
export function cellsByArray(cells: readonly HdlCell[]): HdlCell[][] {
  const ports = cells.filter(({ type }) => type.startsWith('$mem'));
  return [...groupBy(ports, ({ scope, parameters }) => `${scope.path} ${parameters.MEMID}`).values()];
}

/** The words by their addresses. A bit that no statement sets is missing. */
export function contentsOf(inits: readonly HdlCell[]): Map<number, HdlNet[]> | undefined {
  const words = new Map<number, HdlNet[]>();
  const priorityOf = ({ parameters }: HdlCell): number => numberIn(parameters, 'PRIORITY');
  for (const { parameters, ports } of inits.toSorted((a, b) => priorityOf(a) - priorityOf(b))) {
    if (ports.ADDR.some((net) => net > 1)) return undefined;
    const width = numberIn(parameters, 'WIDTH');
    const first = valueOf(ports.ADDR);
    ports.DATA.forEach((net, index) => {
      const address = first + Math.floor(index / width);
      if (!words.has(address)) words.set(address, []);
      if (ports.EN?.[index % width] !== 0) words.get(address)![index % width] = net;
    });
    if (words.size * width > MOST_BITS) return undefined;
  }
  return words.size > 0 ? words : undefined;
}

function valueOf(constant: Word): number {
  return constant.reduceRight((value, bit) => 2 * value + bit, 0);
}

function lookUp(words: ReadonlyMap<number, readonly HdlNet[]>): CellModel {
  return {
    word({ algebra, read, unknown }, { ports }) {
      const vacant = ports.DATA.map(unknown);
      const among = (addresses: number[], place: number): number[] => {
        if (addresses.length === 0) return vacant;
        if (place < 0) {
          const word = words.get(addresses[0])!;
          return vacant.map((x, bit) => (bit in word ? read(word[bit]) : x));
        }
        const halves = groupBy(addresses, (address) => Math.floor(address / 2 ** place) % 2);
        const [low, high] = [0, 1].map((half) => among(halves.get(half) ?? [], place - 1));
        return low.map((value, bit) => choose(algebra, read(ports.ADDR[place]), value, high[bit]));
      };
      const reachable = [...words.keys()].filter((address) => address < 2 ** ports.ADDR.length);
      return among(reachable, ports.ADDR.length - 1);
    },
  };
}
