// A page is one word of the secondary memory: the states of one or more instances, for the frames that an update fills.
import { groupBy, largest, minBy, range, sum } from '../../../base/collections.js';
import type { StateId } from '../../../model/machine/machine.js';
import { bitsToTell } from '../rom/contents.js';
import { inOneSlot, planner, type Instances, type Update, type UpdatePlan } from './slots.js';
import { depthPerFrame, instanceOf, stayingWith, type UpdateProblem } from './update-states.js';

export interface Page {
  readonly states: readonly StateId[];
  /** The update address: the row of the main memory that it is written to. */
  readonly slot: number;
  /** The page in the slot before, whose states it may lead to. */
  readonly parent?: Page;
}

export interface MemoryPaging {
  /** The states that keep a frame of their own, after those that pages fill. The first is the boot state. */
  readonly residents: readonly StateId[];
  readonly pages: readonly Page[];
  /** The frames that a page fills. */
  readonly pageSize: number;
  /** The page that each update state loads. */
  readonly pageOf: ReadonlyMap<StateId, number>;
}

/** An instance tries only the latest pages: so many with room for it, and so many that hold each of its states. */
const OPEN_PAGES = 16;
/** Only the states that most instances hold are tried as residents, since each try looks at all instances. */
const MOST_TRIED_RESIDENTS = 64;
/** From one page size that is tried to the next. Smaller steps take longer, and balance the two memories better. */
const PAGE_GROWTH = 1 / 16;

/** A power of two, so that no value of the update address can overwrite a resident, even before the first reset. */
export function slotCount({ pages }: MemoryPaging): number {
  return 2 ** bitsToTell(1 + largest(pages.map(({ slot }) => slot)));
}

export function frameCount(paging: MemoryPaging): number {
  return slotCount(paging) * paging.pageSize + paging.residents.length;
}

/** With the words that its cells have to spare. */
function mainDepth(paging: MemoryPaging, problem: UpdateProblem): number {
  return Math.max(frameCount(paging) * problem.wordsPerFrame, paging.pageSize * depthPerFrame(problem));
}

export function deeperDepth(paging: MemoryPaging, problem: UpdateProblem): number {
  return Math.max(mainDepth(paging, problem), paging.pages.length);
}

/** Pages grow from the least size for as long as that makes the deeper memory shallower. */
export function paginate(problem: UpdateProblem, isUpdate: readonly boolean[]): MemoryPaging {
  const updates = range(isUpdate.length).filter((state) => isUpdate[state]);
  const instances = new Map(updates.map((state) => [state, [...instanceOf(problem.successors, state, isUpdate)]]));
  const residents = chooseResidents(problem, isUpdate, instances);
  const plain = { residents: [...residents], updates: inOneSlot(instances) };
  const plainSize = pageSizeBeside(residents, instances);
  const narrower = problem.rowsPerRam > 1 ? planner(problem, isUpdate, instances) : undefined;
  // A small machine fits into the spare rows whole, which would leave nothing virtual.
  const isVirtual = (paging: MemoryPaging): boolean => 2 * frameCount(paging) <= problem.boot;
  const tried: MemoryPaging[] = [];
  for (let pageSize = narrower ? 1 : Math.max(1, plainSize); ; pageSize += Math.ceil(pageSize * PAGE_GROWTH)) {
    const plans = pageSize >= plainSize ? [plain] : narrower!(pageSize);
    const pagings = plans.map((plan) => pagesFor(plan, pageSize)).filter((one) => plans[0] === plain || isVirtual(one));
    if (pagings.length === 0) continue;
    const paging = minBy(pagings, frameCount);
    tried.push(paging);
    if (paging.pages.length <= mainDepth(paging, problem)) return minBy(tried, (other) => deeperDepth(other, problem));
  }
}

/** Updates with the same parent may share a page. */
function pagesFor({ residents, updates }: UpdatePlan, pageSize: number): MemoryPaging {
  const staying = new Set(residents);
  const own = ({ written }: Update): StateId[] => written.filter((state) => !staying.has(state));
  const pages: Page[] = [];
  const pageOf = new Map<StateId, number>();
  for (const [above, siblings] of groupBy(updates, ({ parent }) => parent)) {
    const parent = above && pages[pageOf.get(above.state)!];
    const packed = pack(new Map(siblings.map((update) => [update.state, own(update)])), pageSize);
    for (const [state, page] of packed.pageOf) pageOf.set(state, pages.length + page);
    for (const states of packed.pages) pages.push({ states, slot: parent ? parent.slot + 1 : 0, parent });
  }
  return { residents, pages, pageSize, pageOf };
}

function pageSizeBeside(staying: ReadonlySet<StateId>, instances: Instances): number {
  return largest([...instances.values()].map((states) => states.filter((state) => !staying.has(state)).length));
}

/** States that all the largest instances hold stay in place, which narrows the pages and costs no frame. */
function chooseResidents(
  { successors, boot }: UpdateProblem,
  isUpdate: readonly boolean[],
  instances: Instances,
): Set<StateId> {
  const lists = [...instances.values()];
  let residents = new Set([boot]);
  const frames = 1 + pageSizeBeside(residents, instances);
  const common = [...groupBy(lists.flat(), (state) => state)]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MOST_TRIED_RESIDENTS);
  for (const [state] of common) {
    const more = new Set([...residents, ...stayingWith(successors, state, isUpdate)]);
    const pageSize = pageSizeBeside(more, instances);
    if (pageSize > 0 && more.size + pageSize <= frames) residents = more;
  }
  return residents;
}

/** The largest instance first, each into the page that it adds the fewest states to. */
function pack(instances: Instances, pageSize: number): { pages: StateId[][]; pageOf: Map<StateId, number> } {
  const pages: Set<StateId>[] = [];
  const holders = new Map<StateId, number[]>();
  const pageOf = new Map<StateId, number>();
  for (const [update, states] of [...instances].sort((a, b) => b[1].length - a[1].length)) {
    const added = (page: number): number => sum(states.map((state) => (pages[page].has(state) ? 0 : 1)));
    const roomy = range(pages.length)
      .filter((page) => pages[page].size + states.length <= pageSize)
      .slice(-OPEN_PAGES);
    const near = new Set([...states.flatMap((state) => holders.get(state)?.slice(-OPEN_PAGES) ?? []), ...roomy]);
    const fitting = [...near].filter((page) => pages[page].size + added(page) <= pageSize);
    const page = fitting.length > 0 ? minBy(fitting, added) : pages.push(new Set()) - 1;
    for (const state of states.filter((other) => !pages[page].has(other))) {
      pages[page].add(state);
      holders.set(state, [...(holders.get(state) ?? []), page]);
    }
    pageOf.set(update, page);
  }
  return { pages: pages.map((states) => [...states]), pageOf };
}
