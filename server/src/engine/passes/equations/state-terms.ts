// How equations recognise a state, after the chapter "Algorithmic models of automata" of Shalyto's "SWITCH-technology".
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { contains, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';
import { writtenCubes, type Machine } from '../../model/machine/machine.js';

export const DECODINGS = 'free|full|cubes|CUBE,...';

/** Per state, the cube of codes that counts as it. Undefined for `free`, which leaves spare codes to the minimiser. */
export function stateTerms(
  decoding: string | undefined,
  machine: Machine,
  codes: readonly Bits[],
): readonly Cube[] | undefined {
  if (decoding === undefined) return writtenCubes(machine, codes);
  if (decoding === 'free') return undefined;
  if (decoding === 'full') return codes;
  return decoding === 'cubes' ? grownCodes(codes) : givenTerms(decoding, machine, codes);
}

/** Each code grown over spare codes as far as it goes. Zeros go first, so that a one-hot state is its one bit. */
export function grownCodes(codes: readonly Bits[]): Cube[] {
  return codes.map((code) => {
    const columns = range(code.length).sort((a, b) => Number(code[a]) - Number(code[b]));
    return columns.reduce((cube, column) => {
      const larger = withColumn(cube, column, '-');
      return codes.some((other) => other !== code && contains(larger, other)) ? cube : larger;
    }, code);
  });
}

/** The cubes may come in any order. A state that none holds is read from its whole code. */
function givenTerms(text: string, { states }: Machine, codes: readonly Bits[]): Cube[] {
  const terms = new Map<number, Cube>();
  for (const cube of text.split(',').map((word) => word.trim())) {
    if (!/^[01-]+$/.test(cube) || cube.length !== codes[0].length) {
      const cubes = `cubes of ${counted(codes[0].length, 'bit')} apart by commas`;
      throw new InputError(`decode must be free, full, cubes, or ${cubes}; '${cube}' is none`);
    }
    const [owner, other] = range(codes.length).filter((state) => contains(cube, codes[state]));
    if (owner === undefined) throw new InputError(`the cube ${cube} holds the code of no state`);
    if (other !== undefined) {
      throw new InputError(`the cube ${cube} holds the codes of both ${states[owner]} and ${states[other]}`);
    }
    if (terms.has(owner)) {
      throw new InputError(`the cubes ${terms.get(owner)} and ${cube} both hold the code of ${states[owner]}`);
    }
    terms.set(owner, cube);
  }
  return codes.map((code, state) => terms.get(state) ?? code);
}
