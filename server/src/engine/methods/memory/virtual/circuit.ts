import { range } from '../../../base/collections.js';
import { assemble, registersFor } from '../../../model/circuit/assemble.js';
import type { Circuit } from '../../../model/circuit/circuit.js';
import { romCell, type RamCell } from '../../../model/circuit/word-cells.js';
import { fullCube, toBits, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { bitsToTell, tabulate } from '../rom/contents.js';
import type { MemoryPaging } from './pages.js';
import type { UpdateProblem } from './update-states.js';

/**
 * The fields of a main word, in bits: next frame, whether that is an update state, a page to fetch, and the outputs.
 */
function wordWidth(machine: Machine, paging: MemoryPaging): number {
  return frameBitsOf(paging) + 1 + bitsToTell(paging.pages.length) + machine.outputCount;
}

/** The bits of one word of the secondary memory. */
export function pageWidth(machine: Machine, { wordsPerFrame }: UpdateProblem, paging: MemoryPaging): number {
  return paging.pageSize * wordsPerFrame * wordWidth(machine, paging);
}

/**
 * The two memories. While the machine is in an update state, the secondary memory shows that state's page, and the
 * clock that leaves the state writes it. Reset enters the boot state, an update state that acts as the reset state
 * does.
 */
export function virtualCircuit(machine: Machine, problem: UpdateProblem, paging: MemoryPaging): Circuit {
  const { boot, wordsPerFrame, asksEarly } = problem;
  const frameBits = frameBitsOf(paging);
  const requestBits = bitsToTell(paging.pages.length);
  const width = wordWidth(machine, paging);
  const { fixedWords, pageWords } = contentsOf(machine, problem, paging);
  return assemble(machine, stateCodes(machine, boot, paging), ({ state, inputs, newNets }) => {
    const word = newNets(width);
    const updating = newNets(1);
    const asked = word.slice(frameBits + 1, frameBits + 1 + requestBits);
    const request = asksEarly ? newNets(requestBits) : asked;
    const [fetched, page, held, loaded] = range(4).map(() => newNets(pageWidth(machine, problem, paging)));
    const main: RamCell = {
      kind: 'ram',
      name: 'main',
      inputs: [...state, ...inputs, ...updating, ...page, ...held],
      outputs: [...word, ...loaded],
      width,
      writtenWords: paging.pageSize * wordsPerFrame,
      fixedWords,
    };
    return {
      cells: [main, romCell('secondary', request, fetched, pageWords, true)],
      next: word.slice(0, frameBits),
      outputs: word.slice(width - machine.outputCount),
      registers: [
        ...registersFor('internal', [word[frameBits]], updating, '1'),
        ...(asksEarly ? registersFor('internal', asked, request, requestOn(boot, problem, paging)) : []),
        ...registersFor('internal', fetched, page, pageWords[paging.pageOf.get(boot) ?? 0]),
        ...registersFor('memory', loaded, held, ''),
      ],
    };
  });
}

/** The residents' words in the main memory, and each page as one word of the secondary memory. */
function contentsOf(
  machine: Machine,
  problem: UpdateProblem,
  paging: MemoryPaging,
): { fixedWords: Bits[]; pageWords: Bits[] } {
  const { boot, wordsPerFrame } = problem;
  const { residents, pages, pageOf } = paging;
  const width = wordWidth(machine, paging);
  const rowsOf = rowsByState(machine);
  const entering = (state: StateId, page: number): Bits =>
    frameOf(state, page, paging) + (pageOf.has(state) ? '1' : '0') + requestOn(state, problem, paging);
  const wordsOf = (state: StateId, page: number): Bits[] => {
    const nextPage = pageOf.get(state) ?? page;
    const rows = rowsOf[state === boot ? machine.reset : state].map(({ input, to, output }) => ({
      input,
      output: (to === ANY_STATE ? fullCube(width - output.length) : entering(to, nextPage)) + output,
    }));
    return tabulate(rows, wordsPerFrame, entering(boot, 0).padEnd(width, '0'));
  };
  const pageWords = pages.map((states, page) => {
    const words = states.flatMap((state) => wordsOf(state, page));
    return words.join('').padEnd(pageWidth(machine, problem, paging), '0');
  });
  return { fixedWords: residents.flatMap((resident) => wordsOf(resident, 0)), pageWords };
}

/** A state's frame in the first page that holds it. The reset state, and any in no page, has that of the boot state. */
function stateCodes(machine: Machine, boot: StateId, paging: MemoryPaging): Bits[] {
  const holdings = paging.pages.flatMap((states, page) => states.map((state) => [state, page] as const));
  const firstPage = new Map(holdings.reverse());
  return machine.states.map((_, state) => {
    const hasOwnFrame = state !== machine.reset && (firstPage.has(state) || paging.residents.includes(state));
    return frameOf(hasOwnFrame ? state : boot, firstPage.get(state) ?? 0, paging);
  });
}

function frameBitsOf({ residents, pageSize }: MemoryPaging): number {
  return bitsToTell(residents.length + pageSize);
}

function frameOf(state: StateId, page: number, paging: MemoryPaging): Bits {
  const resident = paging.residents.indexOf(state);
  return toBits(resident >= 0 ? paging.pageSize + resident : paging.pages[page].indexOf(state), frameBitsOf(paging));
}

/** The page to ask for on entering a state: its own or, when asking early, that of the update state after it. */
function requestOn(entered: StateId, { successors, asksEarly }: UpdateProblem, { pages, pageOf }: MemoryPaging): Bits {
  const upcoming = asksEarly ? successors[entered].find((next) => pageOf.has(next)) : undefined;
  return toBits(pageOf.get(upcoming ?? entered) ?? 0, bitsToTell(pages.length));
}
