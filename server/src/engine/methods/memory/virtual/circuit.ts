import { range } from '../../../base/collections.js';
import { assemble, registersFor } from '../../../model/circuit/assemble.js';
import type { Circuit } from '../../../model/circuit/circuit.js';
import { romCell, type RamCell } from '../../../model/circuit/word-cells.js';
import { fullCube, toBits, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { bitsToTell, tabulate } from '../rom/contents.js';
import type { Paging } from './pages.js';
import type { UpdateProblem } from './update-states.js';

/** The fields of a main word, in bits: next frame, whether that is an update state, a page to fetch, and the outputs. */
export function wordWidth(machine: Machine, { residents, pageSize, pages }: Paging): number {
  return bitsToTell(residents.length + pageSize) + 1 + bitsToTell(pages.length) + machine.outputCount;
}

/**
 * The two memories. While the machine is in an update state, the secondary memory shows that state's page, and the clock
 * that leaves the state writes it. Reset enters the boot state, an update state that acts as the reset state does.
 */
export function virtualCircuit(machine: Machine, problem: UpdateProblem, paging: Paging): Circuit {
  const { successors, boot, wordsPerFrame, asksEarly } = problem;
  const { residents, pages, pageSize, pageOf } = paging;
  const frameBits = bitsToTell(residents.length + pageSize);
  const pageBits = bitsToTell(pages.length);
  const width = wordWidth(machine, paging);
  const rowsOf = rowsByState(machine);

  const frameOf = (state: StateId, page: number): Bits =>
    toBits(residents.includes(state) ? pageSize + residents.indexOf(state) : pages[page].indexOf(state), frameBits);
  const requestOn = (entered: StateId): Bits =>
    toBits(
      pageOf.get(asksEarly ? (successors[entered].find((next) => pageOf.has(next)) ?? entered) : entered) ?? 0,
      pageBits,
    );
  const entering = (state: StateId, page: number): Bits =>
    frameOf(state, page) + (pageOf.has(state) ? '1' : '0') + requestOn(state);
  const wordsOf = (state: StateId, page: number): Bits[] => {
    const nextPage = pageOf.get(state) ?? page;
    const rows = rowsOf[state === boot ? machine.reset : state].map(({ input, to, output }) => ({
      input,
      output: (to === ANY_STATE ? fullCube(width - output.length) : entering(to, nextPage)) + output,
    }));
    return tabulate(rows, wordsPerFrame, entering(boot, 0).padEnd(width, '0'));
  };
  const pageBitCount = pageSize * wordsPerFrame * width;
  const contents = pages.map((states, page) =>
    states
      .flatMap((state) => wordsOf(state, page))
      .join('')
      .padEnd(pageBitCount, '0'),
  );

  const firstPage = new Map(pages.flatMap((states, page) => states.map((state) => [state, page] as const)).reverse());
  const hasOwnFrame = (state: StateId): boolean =>
    state !== machine.reset && (firstPage.has(state) || residents.includes(state));
  const codes = range(machine.states.length).map((state) =>
    frameOf(hasOwnFrame(state) ? state : boot, firstPage.get(state) ?? 0),
  );
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const word = newNets(width);
    const [updating, asked] = [newNets(1), word.slice(frameBits + 1, frameBits + 1 + pageBits)];
    const request = asksEarly ? newNets(pageBits) : asked;
    const [fetched, page, held, loaded] = range(4).map(() => newNets(pageBitCount));
    const main: RamCell = {
      kind: 'ram',
      name: 'main',
      inputs: [...state, ...inputs, ...updating, ...page, ...held],
      outputs: [...word, ...loaded],
      width,
      writtenWords: pageSize * wordsPerFrame,
      fixedWords: residents.flatMap((resident) => wordsOf(resident, 0)),
    };
    return {
      cells: [main, romCell('secondary', request, fetched, contents, true)],
      next: word.slice(0, frameBits),
      outputs: word.slice(width - machine.outputCount),
      registers: [
        ...registersFor('internal', [word[frameBits]], updating, '1'),
        ...(asksEarly ? registersFor('internal', asked, request, requestOn(boot)) : []),
        ...registersFor('internal', fetched, page, contents[pageOf.get(boot) ?? 0]),
        ...registersFor('memory', loaded, held, ''),
      ],
    };
  });
}
