// A page is one word of the secondary memory: the states of one or more instances, for the frames that an update fills.
import { groupBy, largest, minBy, range, sum } from '../../../base/collections.js';
import type { StateId } from '../../../model/machine/machine.js';
import { instanceOf, type UpdateProblem } from './update-states.js';

export interface MemoryPaging {
  /** The states that keep a frame of their own, after those that pages fill. The first is the boot state. */
  readonly residents: readonly StateId[];
  readonly pages: readonly (readonly StateId[])[];
  /** The frames that a page fills. */
  readonly pageSize: number;
  /** The page that each update state loads. */
  readonly pageOf: ReadonlyMap<StateId, number>;
}

type Instances = ReadonlyMap<StateId, readonly StateId[]>;

/** An instance tries only the latest pages: so many with room for it, and so many that hold each of its states. */
const OPEN_PAGES = 16;
/** Only the states that most instances hold are tried as residents, since each try looks at all instances. */
const MOST_TRIED_RESIDENTS = 64;
/** From one page size that is tried to the next. Smaller steps take longer, and balance the two memories better. */
const PAGE_GROWTH = 1 / 16;

export function mainDepth({ residents, pageSize }: MemoryPaging, { wordsPerFrame }: UpdateProblem): number {
  return (residents.length + pageSize) * wordsPerFrame;
}

export function deeperDepth(paging: MemoryPaging, problem: UpdateProblem): number {
  return Math.max(mainDepth(paging, problem), paging.pages.length);
}

/** Pages grow from the size of the largest instance for as long as that makes the deeper memory shallower. */
export function paginate(problem: UpdateProblem, isUpdate: readonly boolean[]): MemoryPaging {
  const updates = range(isUpdate.length).filter((state) => isUpdate[state]);
  const whole = new Map(updates.map((state) => [state, [...instanceOf(problem.successors, state, isUpdate)]]));
  const residents = chooseResidents(problem, isUpdate, whole);
  const instances = new Map(
    [...whole].map(([update, states]) => [update, states.filter((state) => !residents.has(state))]),
  );
  const tried: MemoryPaging[] = [];
  const sizes = [...instances.values()].map(({ length }) => length);
  for (let pageSize = largest(sizes, 1); ; pageSize += Math.ceil(pageSize * PAGE_GROWTH)) {
    const paging = { residents: [...residents], pageSize, ...pack(instances, pageSize) };
    tried.push(paging);
    if (paging.pages.length <= mainDepth(paging, problem)) return minBy(tried, (other) => deeperDepth(other, problem));
  }
}

/**
 * States that all the largest instances hold stay in place, which narrows the pages and costs no frame. The words of a
 * resident cannot change, so unless it is an update state, its successors stay too.
 */
function chooseResidents(
  { successors, boot }: UpdateProblem,
  isUpdate: readonly boolean[],
  instances: Instances,
): Set<StateId> {
  const lists = [...instances.values()];
  const pageSizeBeside = (staying: ReadonlySet<StateId>): number =>
    largest(lists.map((states) => states.filter((state) => !staying.has(state)).length));
  let residents = new Set([boot]);
  const frames = 1 + pageSizeBeside(residents);
  const common = [...groupBy(lists.flat(), (state) => state)]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MOST_TRIED_RESIDENTS);
  for (const [state] of common) {
    const more = new Set([...residents, state, ...(isUpdate[state] ? [] : instanceOf(successors, state, isUpdate))]);
    const pageSize = pageSizeBeside(more);
    if (pageSize > 0 && more.size + pageSize <= frames) residents = more;
  }
  return residents;
}

/** The largest instance first, each into the page that it adds the fewest states to. */
function pack(instances: Instances, pageSize: number): Pick<MemoryPaging, 'pages' | 'pageOf'> {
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
