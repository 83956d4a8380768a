// Senhadji-Navarro and Garcia-Vargas, "Finite Virtual State Machines".
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../../model/architecture.js';
import { ANY_STATE, rowsByState, type Machine } from '../../../model/machine/machine.js';
import { distancesFromReset } from '../../../model/machine/reachability.js';
import { choiceParameter } from '../../../model/parameters.js';
import { finish, lutTargetOf } from '../../../passes/building/parts.js';
import { requireOwnCodes, requireSaneSize, requireSynchronousReset } from '../rom/contents.js';
import { pageWidth, virtualCircuit } from './circuit.js';
import { deeperDepth, mainDepth, paginate, type MemoryPaging } from './pages.js';
import { findUpdateStates, type UpdateProblem } from './update-states.js';

/**
 * A page is read in one clock, so it takes a block for every 36 bits or less, and as many flip-flops as it has bits.
 */
const MOST_PAGE_BITS = 16384;

const PREFETCH = choiceParameter('prefetch', 'Prefetch', 'how far ahead a page is asked for', {
  auto: 'two clocks, unless one halves the deeper memory',
  '1': 'one clock',
  '2': 'two clocks, for a shorter path',
});

export const VIRTUAL: Architecture = {
  name: 'virtual',
  description: 'for large sparse machines: a small RAM holds only the active part',
  group: 'memory',
  parameters: [PREFETCH],
  build: (request, context) => Promise.resolve(buildVirtual(request, context)),
};

interface Attempt {
  readonly problem: UpdateProblem;
  readonly paging: MemoryPaging;
  /** Why it cannot be built. */
  readonly obstacle?: string;
}

export function updateProblem(machine: Machine, asksEarly: boolean): UpdateProblem {
  const distances = distancesFromReset(machine);
  const successors = rowsByState(machine).map((rows, state) =>
    distances[state] === Infinity ? [] : [...new Set(rows.map(({ to }) => to))].filter((to) => to !== ANY_STATE),
  );
  const wordsPerFrame = 2 ** machine.inputCount;
  return { successors: [...successors, successors[machine.reset]], boot: successors.length, wordsPerFrame, asksEarly };
}

function buildVirtual(request: BuildRequest, context: SearchContext): Built {
  const { machine } = request;
  lutTargetOf(request);
  requireSynchronousReset(request);
  requireOwnCodes(request, 'a frame of the main memory', 'rom');
  const plainDepth = machine.states.length * 2 ** machine.inputCount;
  const advice = 'try fsmim-t or fsmim-s';
  requireSaneSize('the secondary memory would hold at least', plainDepth, machine.outputCount + 2, advice);

  const { problem, paging, obstacle } = bestAttempt(request, context);
  if (obstacle !== undefined) {
    throw new InputError(`${obstacle}; virtual suits large machines with few inputs and few branches`);
  }
  requireSaneSize('the secondary memory would need', paging.pages.length, pageWidth(machine, problem, paging), advice);
  const frames = paging.residents.length + paging.pageSize;
  return finish(virtualCircuit(machine, problem, paging), request, [
    `The main memory has ${counted(frames, 'frame')}; a plain ROM has ${counted(plainDepth, 'word')}.`,
    `${counted(paging.pageOf.size, 'update state')}, reset included, load ${counted(paging.pages.length, 'page')}, ` +
      `asked for ${problem.asksEarly ? 'two clocks' : 'one clock'} ahead.`,
    'A main word holds the next frame, a bit that says whether to update there, a page to ask for, and the outputs.',
    "A state's code is its frame in the first page that holds it; the reset state's is the frame that reset enters.",
  ]);
}

function bestAttempt({ machine, options }: BuildRequest, context: SearchContext): Attempt {
  const attempt = (asksEarly: boolean): Attempt => {
    const problem = updateProblem(machine, asksEarly);
    const paging = paginate(problem, findUpdateStates(problem, options, context.stopRequested));
    return { problem, paging, obstacle: obstacleTo(machine, problem, paging) };
  };
  const prefetch = PREFETCH.valueIn(options.parameters);
  if (prefetch !== 'auto') return attempt(prefetch === '2');
  const early = attempt(true);
  const late = attempt(false);
  if (early.obstacle !== undefined) return late;
  const halves = 2 * deeperDepth(late.paging, late.problem) <= deeperDepth(early.paging, early.problem);
  return halves && late.obstacle === undefined ? late : early;
}

function obstacleTo(machine: Machine, problem: UpdateProblem, paging: MemoryPaging): string | undefined {
  const plainDepth = machine.states.length * problem.wordsPerFrame;
  const depth = mainDepth(paging, problem);
  if (depth >= plainDepth) {
    return `the best main memory found has ${counted(depth, 'word')}, and a plain ROM only ${plainDepth}`;
  }
  const pageBits = pageWidth(machine, problem, paging);
  return pageBits > MOST_PAGE_BITS
    ? `an update would move ${pageBits} bits in one clock, and the limit is ${MOST_PAGE_BITS}`
    : undefined;
}
