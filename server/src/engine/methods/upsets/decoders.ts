// Hardware that reads a state register in which some bits may have flipped.
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { ballAround, choicesOf, flipped } from '../../logic/verify/flips.js';
import { HIGH, LOW, type Cell, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import type { Cover } from '../../model/circuit/cover.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';

const MOST_TERMS = 20_000;

/** Collects cells, drivers first. */
export class CellCollector {
  readonly cells: Cell[] = [];

  constructor(readonly newNets: (count: number) => Net[]) {}

  gate(operation: GateOperation, inputs: readonly Net[]): Net {
    if (inputs.length === 0) return operation === 'and' || operation === 'nor' || operation === 'xnor' ? HIGH : LOW;
    if (inputs.length === 1 && operation !== 'not' && operation !== 'buf') {
      return operation === 'nor' || operation === 'xnor' || operation === 'nand' ? this.gate('not', inputs) : inputs[0];
    }
    const [net] = this.newNets(1);
    this.cells.push({ kind: 'gate', operation, inputs, outputs: [net] });
    return net;
  }

  cover(inputs: readonly Net[], terms: Cover): Net[] {
    const outputs = this.newNets(terms[0].output.length);
    this.cells.push({ kind: 'cover', inputs, outputs, terms });
    return outputs;
  }

  /** 1 where the inputs spell one of the words. */
  isOneOf(inputs: readonly Net[], words: readonly Bits[]): Net {
    const terms = words.map((input) => ({ input, output: '1' }));
    return this.cover(inputs, terms)[0];
  }
}

export interface DecodedState {
  /** One of the decoder's `data` words, if `isKnown`. */
  readonly data: readonly Net[];
  /** The register is near enough to the code of a state. */
  readonly isKnown: Net;
  /** It is that very code. */
  readonly isExact: Net;
}

export interface Decoder {
  readonly description: string;
  /** What the logic reads in each state, and what it gives to go there. */
  readonly data: readonly Bits[];
  readonly targets: readonly Bits[];
  read(wiring: CellCollector, state: readonly Net[]): DecodedState;
  /** From one of `targets` to its code. */
  write(wiring: CellCollector, target: readonly Net[]): readonly Net[];
}

/** `radius` must be less than half the distance of the codes. */
export function decoderFor(codes: readonly Bits[], radius: number): Decoder {
  return syndromeDecoder(codes, radius) ?? nearestDecoder(codes, radius);
}

/** For codes in which a few bits tell the state and each other bit is an XOR of those. */
function syndromeDecoder(codes: readonly Bits[], radius: number): Decoder | undefined {
  const basis = basisOf(codes);
  if (basis.length === 0 || basis.length > bitsFor(codes.length)) return undefined;
  const places = range(codes[0].length);
  const dataPlaces = basis.map((row) => row.indexOf('1'));
  const checkPlaces = places.filter((place) => !dataPlaces.includes(place));
  const sourcesOf = (place: number): number[] => dataPlaces.filter((_, row) => basis[row][place] === '1');
  const parityOf = (word: Bits, place: number): number =>
    [place, ...sourcesOf(place)].filter((at) => word[at] === '1').length % 2;
  const dataOf = (word: Bits): Bits => dataPlaces.map((place) => word[place]).join('');
  const errors = range(radius + 1)
    .flatMap((count) => choicesOf(places, count))
    .map((chosen) => flipped('0'.repeat(places.length), chosen));
  const mends = errors.map((error) => ({
    input: checkPlaces.map((place) => parityOf(error, place)).join(''),
    output: `${dataOf(error)}1`,
  }));
  if (new Set(mends.map(({ input }) => input)).size < mends.length) return undefined;
  const data = codes.map(dataOf);
  const check = (wiring: CellCollector, place: number, nets: readonly Net[]): Net =>
    wiring.gate(parityOf(codes[0], place) ? 'xnor' : 'xor', nets);
  return {
    description: 'its syndrome',
    data,
    targets: data,
    read(wiring, state) {
      const coveredBy = (place: number): Net[] => [place, ...sourcesOf(place)].map((at) => state[at]);
      const syndrome = checkPlaces.map((place) => check(wiring, place, coveredBy(place)));
      const isClean = wiring.gate('nor', syndrome);
      const mend = radius > 0 ? wiring.cover(syndrome, mends) : undefined;
      const mended = dataPlaces.map((place, bit) =>
        mend ? wiring.gate('xor', [state[place], mend[bit]]) : state[place],
      );
      const hasSpareData = data.length < 2 ** dataPlaces.length;
      const isState = hasSpareData ? [wiring.isOneOf(mended, data)] : [];
      const isKnown = wiring.gate('and', [mend?.at(-1) ?? isClean, ...isState]);
      return { data: mended, isKnown, isExact: mend ? wiring.gate('and', [isClean, ...isState]) : isKnown };
    },
    write(wiring, target) {
      const netAt = (place: number): Net => target[dataPlaces.indexOf(place)];
      return places.map((place) =>
        dataPlaces.includes(place) ? netAt(place) : check(wiring, place, sourcesOf(place).map(netAt)),
      );
    },
  };
}

/** For any codes: a term for each state and each choice of bits that it does without. */
function nearestDecoder(codes: readonly Bits[], radius: number): Decoder {
  if (codes.length * ballAround(codes[0], radius).length > MOST_TERMS) {
    throw new InputError(
      `correcting these codes takes more than ${MOST_TERMS} terms; use the encoding hamming or distance`,
    );
  }
  const data = codes.map((_, state) => toBits(state, bitsFor(codes.length)));
  return {
    description: 'a comparison with every code',
    data,
    targets: codes,
    read(wiring, state) {
      const terms = codes.flatMap((code, id) =>
        ballAround(code, radius).map((input) => ({ input, output: `1${data[id]}` })),
      );
      const [isKnown, ...mended] = wiring.cover(state, terms);
      return { data: mended, isKnown, isExact: radius > 0 ? wiring.isOneOf(state, codes) : isKnown };
    },
    write: (_, target) => target,
  };
}

/**
 * Of the differences between the codes, in reduced echelon form: the first 1 of a row is the only one in its column.
 */
function basisOf(codes: readonly Bits[]): Bits[] {
  const plus = (a: Bits, b: Bits): Bits => [...a].map((value, place) => (value === b[place] ? '0' : '1')).join('');
  const cleared = (word: Bits, row: Bits): Bits => (word[row.indexOf('1')] === '1' ? plus(word, row) : word);
  let basis: Bits[] = [];
  for (const code of codes) {
    const rest = basis.reduce(cleared, plus(code, codes[0]));
    if (rest.includes('1')) basis = [...basis.map((row) => cleared(row, rest)), rest];
    if (basis.length > bitsFor(codes.length)) break;
  }
  return basis.sort().reverse();
}
