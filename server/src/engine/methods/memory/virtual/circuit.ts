import { range } from '../../../base/collections.js';
import { assemble, registersFor } from '../../../model/circuit/assemble.js';
import { HIGH, LOW, type Circuit } from '../../../model/circuit/circuit.js';
import { muxCell, romCell, type RamCell } from '../../../model/circuit/word-cells.js';
import { fullCube, toBits, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { bitsToTell, tabulate } from '../rom/contents.js';
import { framesOf, type Frames } from './frames.js';
import { slotCount, type MemoryPaging, type Page } from './pages.js';
import type { UpdateProblem } from './update-states.js';

/**
 * The fields of a main word, in bits: next frame, whether that is an update state, a page to fetch, and the outputs.
 */
export function wordWidth(machine: Machine, problem: UpdateProblem, paging: MemoryPaging): number {
  const { rowBits, columnBits } = framesOf(problem, paging);
  return rowBits + columnBits + 1 + bitsToTell(paging.pages.length) + machine.outputCount;
}

/** The bits that one update writes. */
export function pageWidth(machine: Machine, problem: UpdateProblem, paging: MemoryPaging): number {
  return paging.pageSize * problem.wordsPerFrame * wordWidth(machine, problem, paging);
}

/**
 * The two memories. While the machine is in an update state, the secondary memory shows that state's page and its slot,
 * and the clock that leaves the state writes it there. Reset enters the boot state, an update state that acts as the
 * reset state does. The main memory is written by rows and read by words, so a multiplexer picks a word of the row.
 */
export function virtualCircuit(
  machine: Machine,
  problem: UpdateProblem,
  paging: MemoryPaging,
  usesBlocks: boolean,
): Circuit {
  const { boot, asksEarly } = problem;
  const frames = framesOf(problem, paging);
  const frameBits = frames.rowBits + frames.columnBits;
  const requestBits = bitsToTell(paging.pages.length);
  const slots = slotCount(paging);
  const width = wordWidth(machine, problem, paging);
  const rowWidth = pageWidth(machine, problem, paging);
  const rowOf = rowWriter(machine, problem, paging, frames);
  const updates = paging.pages.map((page) => toBits(page.slot, bitsToTell(slots)) + rowOf(page.states, page));
  const wired = frames.wired.length > 0 ? [...rowOf(frames.wired)].map((bit) => (bit === '1' ? HIGH : LOW)) : [];
  return assemble(machine, stateCodes(machine, boot, paging, frames), ({ state, inputs, newNets }) => {
    const word = newNets(width);
    const updating = newNets(1);
    const asked = word.slice(frameBits + 1, frameBits + 1 + requestBits);
    const request = asksEarly ? newNets(requestBits) : asked;
    const [fetched, update] = range(2).map(() => newNets(updates[0].length));
    const [held, loaded] = range(2).map(() => newNets(slots * rowWidth));
    const row = newNets(rowWidth);
    const main: RamCell = {
      kind: 'ram',
      name: 'main',
      inputs: [...(frames.rowBits > 0 ? state.slice(0, frames.rowBits) : [LOW]), ...updating, ...update, ...held],
      outputs: [...row, ...loaded],
      width: rowWidth,
      writtenWords: slots,
      fixedWords: frames.fixedRows.map((residents) => rowOf(residents)),
      inLuts: problem.rowsPerRam > 1,
    };
    const select = [...state.slice(frames.rowBits), ...inputs];
    const choices = [...row, ...wired.slice(0, frames.wired.length * problem.wordsPerFrame * width)];
    const column = (bit: number): number[] => range(choices.length / width).map((at) => choices[at * width + bit]);
    return {
      cells: [
        main,
        ...word.map((net, bit) => muxCell(select, column(bit), net)),
        romCell('secondary', request, fetched, updates, usesBlocks),
      ],
      next: word.slice(0, frameBits),
      outputs: word.slice(width - machine.outputCount),
      registers: [
        ...registersFor('internal', [word[frameBits]], updating, '1'),
        ...(asksEarly ? registersFor('internal', asked, request, requestOn(boot, problem, paging)) : []),
        ...registersFor('internal', fetched, update, updates[paging.pageOf.get(boot) ?? 0]),
        ...registersFor('memory', loaded, held, ''),
      ],
    };
  });
}

/** Gives the words of some states, in a page or as residents, filled up to a whole row. */
function rowWriter(
  machine: Machine,
  problem: UpdateProblem,
  paging: MemoryPaging,
  { codeOf }: Frames,
): (states: readonly StateId[], page?: Page) => Bits {
  const { boot, wordsPerFrame } = problem;
  const { pages, pageOf } = paging;
  const width = wordWidth(machine, problem, paging);
  const rowsOf = rowsByState(machine);
  const entering = (state: StateId, page?: Page): Bits =>
    codeOf(state, page) + (pageOf.has(state) ? '1' : '0') + requestOn(state, problem, paging);
  const wordsOf = (state: StateId, page?: Page): Bits[] => {
    const nextPage = pageOf.has(state) ? pages[pageOf.get(state)!] : page;
    const rows = rowsOf[state === boot ? machine.reset : state].map(({ input, to, output }) => ({
      input,
      output: (to === ANY_STATE ? fullCube(width - output.length) : entering(to, nextPage)) + output,
    }));
    return tabulate(rows, wordsPerFrame, entering(boot).padEnd(width, '0'));
  };
  return (states, page) => {
    const words = states.flatMap((state) => wordsOf(state, page));
    return words.join('').padEnd(paging.pageSize * wordsPerFrame * width, '0');
  };
}

/** A state's frame in the first page that holds it. The reset state, and any in no page, has that of the boot state. */
function stateCodes(machine: Machine, boot: StateId, paging: MemoryPaging, { codeOf }: Frames): Bits[] {
  const holdings = paging.pages.flatMap((page) => page.states.map((state) => [state, page] as const));
  const firstPage = new Map(holdings.reverse());
  return machine.states.map((_, state) => {
    const hasOwnFrame = state !== machine.reset && (firstPage.has(state) || paging.residents.includes(state));
    return codeOf(hasOwnFrame ? state : boot, firstPage.get(state));
  });
}

/** The page to ask for on entering a state: its own or, when asking early, that of the update state after it. */
function requestOn(entered: StateId, { successors, asksEarly }: UpdateProblem, { pages, pageOf }: MemoryPaging): Bits {
  const upcoming = asksEarly ? successors[entered].find((next) => pageOf.has(next)) : undefined;
  return toBits(pageOf.get(upcoming ?? entered) ?? 0, bitsToTell(pages.length));
}
