import { range } from '../../base/collections.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import { toBits, type Bits, type Cube } from '../../model/machine/cube.js';

/** A variable of the function, by its column, or a LUT. A LUT without inputs is a constant. */
export type LutSource = number | Lut;

export interface Lut {
  readonly inputs: readonly LutSource[];
  /** `inputs[0]` is the lowest bit of the index. */
  readonly table: Bits;
  /** For a LUT that expands a function, the signals that the rest of it no longer reads. */
  readonly dropped?: readonly LutSource[];
  /** It chooses between the cofactors of a Shannon split. */
  readonly splits?: boolean;
}

/** The LUT of a function, without the inputs that it ignores. Where it would only pass one on, that input itself. */
export function lutOf(
  given: readonly LutSource[],
  valueAt: (entry: number) => number,
  role: Pick<Lut, 'dropped' | 'splits'> = {},
): LutSource {
  const entries = range(2 ** given.length);
  const pins = range(given.length).filter((pin) =>
    entries.some((entry) => valueAt(entry) !== valueAt(entry ^ (1 << pin))),
  );
  const table = range(2 ** pins.length)
    .map((entry) => valueAt(spread(entry, pins)))
    .join('');
  return table === '01' ? given[pins[0]] : { inputs: pins.map((pin) => given[pin]), table, ...role };
}

/** Moves bit i to place `places[i]`. */
export function spread(bits: number, places: readonly number[]): number {
  return places.reduce((result, place, bit) => result | (((bits >> bit) & 1) << place), 0);
}

/** Every LUT that the sources need, each after those that it reads. */
export function lutsBehind(sources: readonly LutSource[]): Lut[] {
  const found = new Set<Lut>();
  const visit = (source: LutSource): void => {
    if (typeof source === 'number' || source.inputs.length === 0 || found.has(source)) return;
    source.inputs.forEach(visit);
    found.add(source);
  };
  sources.forEach(visit);
  return [...found];
}

/** Gives `data[i]` where the selects spell i, lowest bit first. */
export function multiplexer(selects: readonly LutSource[], data: readonly LutSource[], lutSize: number): LutSource {
  if (lutSize > 2) {
    const selected = (values: number[]): number => values[selects.length + fromBits(values.slice(0, selects.length))];
    return joined([...selects, ...data], selected, lutSize);
  }
  const halves = data.map((half, side) =>
    joined([selects[0], half], ([select, value]) => Number(select === side) & value, lutSize),
  );
  return joined(halves, ([low, high]) => low | high, lutSize);
}

/** One LUT for a function of some sources. It takes in those of them whose own inputs fit too. */
function joined(sources: readonly LutSource[], combine: (values: number[]) => number, lutSize: number): LutSource {
  let inputs = [...new Set(sources)];
  for (const source of sources) {
    if (typeof source === 'number' || !inputs.includes(source)) continue;
    const opened = [...new Set([...inputs.filter((other) => other !== source), ...source.inputs])];
    if (opened.length <= lutSize) inputs = opened;
  }
  const valueOf = (source: LutSource, entry: number): number =>
    typeof source === 'number' || inputs.includes(source)
      ? (entry >> inputs.indexOf(source)) & 1
      : Number(source.table[fromBits(source.inputs.map((input) => valueOf(input, entry)))]);
  return lutOf(inputs, (entry) => combine(sources.map((source) => valueOf(source, entry))), { splits: true });
}

function fromBits(bits: readonly number[]): number {
  return bits.reduce((value, bit, place) => value | (bit << place), 0);
}

/** The same networks, with LUTs that are alike made one. */
export function withEqualLutsShared(roots: readonly LutSource[]): LutSource[] {
  const known = new Map<string, Lut>();
  const replacements = new Map<LutSource, Lut>();
  const numbers = new Map<LutSource, number>();
  const current = (source: LutSource): LutSource => replacements.get(source) ?? source;
  for (const lut of lutsBehind(roots)) {
    const inputs = lut.inputs.map(current);
    const inputKeys = inputs.map((input) => (typeof input === 'number' ? input : `L${numbers.get(input)}`));
    const key = `${lut.table} ${inputKeys.join()}`;
    const shared = known.get(key) ?? { ...lut, inputs, dropped: lut.dropped?.map(current) };
    if (!known.has(key)) numbers.set(shared, known.size);
    known.set(key, shared);
    replacements.set(lut, shared);
  }
  return roots.map(current);
}

/** A LUT's table as a short sum of products, whose columns are its inputs in order. */
export function lutTerms(table: Bits): Cube[] {
  const width = Math.log2(table.length);
  const rows = [...table].map((output, entry) => ({ input: [...toBits(entry, width)].reverse().join(''), output }));
  return minimizeCover({ inputCount: width, outputCount: 1, rows }, { effort: 'quick' }).map(({ input }) => input);
}
