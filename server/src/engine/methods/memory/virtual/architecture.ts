// Senhadji-Navarro and Garcia-Vargas, "Finite Virtual State Machines".
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../../model/architecture.js';
import { ANY_STATE, rowsByState, type Machine } from '../../../model/machine/machine.js';
import { distancesFromReset } from '../../../model/machine/reachability.js';
import { choiceParameter } from '../../../model/parameters.js';
import { finish, lutTargetOf } from '../../../passes/building/parts.js';
import {
  fitsLuts,
  requireOwnCodes,
  requireSaneLuts,
  requireSaneSize,
  requireSynchronousReset,
} from '../rom/contents.js';
import { pageWidth, virtualCircuit, wordWidth } from './circuit.js';
import { deeperDepth, frameCount, paginate, slotCount, type MemoryPaging } from './pages.js';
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

const MEMORY = choiceParameter('memory', 'Memory', 'where the two memories go', {
  auto: 'in LUTs, if the target has LUT RAM',
  luts: 'in LUT RAM and LUTs',
  block: 'in flip-flops and block RAM',
});

export const VIRTUAL: Architecture = {
  name: 'virtual',
  description: 'for large sparse machines: a small RAM holds only the active part',
  group: 'memory',
  parameters: [PREFETCH, MEMORY],
  build: (request, context) => Promise.resolve(buildVirtual(request, context)),
};

interface Attempt {
  readonly problem: UpdateProblem;
  readonly paging: MemoryPaging;
  /** Why it cannot be built. */
  readonly obstacle?: string;
}

export function updateProblem(machine: Machine, asksEarly: boolean, rowsPerRam = 1): UpdateProblem {
  const distances = distancesFromReset(machine);
  const successors = rowsByState(machine).map((rows, state) =>
    distances[state] === Infinity ? [] : [...new Set(rows.map(({ to }) => to))].filter((to) => to !== ANY_STATE),
  );
  const wordsPerFrame = 2 ** machine.inputCount;
  const boot = successors.length;
  return { successors: [...successors, successors[machine.reset]], boot, wordsPerFrame, rowsPerRam, asksEarly };
}

function buildVirtual(request: BuildRequest, context: SearchContext): Built {
  const { machine, options } = request;
  const { lutRam, name } = lutTargetOf(request);
  requireOwnCodes(request, 'a frame of the main memory', 'rom');
  const plainDepth = machine.states.length * 2 ** machine.inputCount;
  const advice = 'try fsmim-t or fsmim-s';
  requireSaneSize('the secondary memory would hold at least', plainDepth, machine.outputCount + 2, advice);

  const { problem, paging, obstacle, usesBlocks } = placedAttempt(request, context);
  if (usesBlocks) requireSynchronousReset(request);
  if (obstacle !== undefined) {
    throw new InputError(`${obstacle}; virtual suits large machines with few inputs and few branches`);
  }
  const size = ['the secondary memory would need', paging.pages.length, pageWidth(machine, problem, paging)] as const;
  if (usesBlocks) requireSaneSize(...size, advice);
  else requireSaneLuts(...size);
  const frames = `${counted(frameCount(paging), 'frame')} of ${counted(problem.wordsPerFrame, 'word')}`;
  const lacksRam = !lutRam && MEMORY.valueIn(options.parameters) === 'luts';
  return finish(virtualCircuit(machine, problem, paging, usesBlocks), request, [
    `The main memory has ${frames}; a plain ROM has ${counted(plainDepth, 'word')}.`,
    ...(lacksRam ? [`The target ${name} has no LUT RAM, so the main memory is flip-flops.`] : []),
    `${counted(paging.pageOf.size, 'update state')}, reset included, load ${counted(paging.pages.length, 'page')}, ` +
      `asked for ${problem.asksEarly ? 'two clocks' : 'one clock'} ahead.`,
    `An update writes ${counted(paging.pageSize, 'frame')}, as one row, to ` +
      (slotCount(paging) > 1 ? 'the address that stands before them in the page.' : 'address 0.'),
    `A frame's word has ${wordWidth(machine, problem, paging)} bits: the next frame, whether to update there, ` +
      'a page to ask for, and the outputs.',
    "A state's code is its frame in the first page that holds it; the reset state's is the frame that reset enters.",
  ]);
}

function placedAttempt(request: BuildRequest, context: SearchContext): Attempt & { readonly usesBlocks: boolean } {
  const memory = MEMORY.valueIn(request.options.parameters);
  const { lutRam } = lutTargetOf(request);
  if (memory === 'luts' || (memory === 'auto' && lutRam)) {
    const attempt = bestAttempt(request, lutRam?.depth ?? 1, context);
    const { problem, paging, obstacle } = attempt;
    const fits = obstacle === undefined && fitsLuts(paging.pages.length, pageWidth(request.machine, problem, paging));
    if (fits || memory === 'luts') return { ...attempt, usesBlocks: false };
  }
  return { ...bestAttempt(request, 1, context), usesBlocks: true };
}

function bestAttempt({ machine, options }: BuildRequest, rowsPerRam: number, context: SearchContext): Attempt {
  const attempt = (asksEarly: boolean): Attempt => {
    const problem = updateProblem(machine, asksEarly, rowsPerRam);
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
  const depth = frameCount(paging) * problem.wordsPerFrame;
  if (depth >= plainDepth) {
    return `the best main memory found has ${counted(depth, 'word')}, and a plain ROM only ${plainDepth}`;
  }
  const pageBits = pageWidth(machine, problem, paging);
  return pageBits > MOST_PAGE_BITS
    ? `an update would move ${pageBits} bits in one clock, and the limit is ${MOST_PAGE_BITS}`
    : undefined;
}
