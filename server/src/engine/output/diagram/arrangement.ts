// The order in which states are drawn, and which of their edges are drawn as lines.
import type { StateId } from '../../model/machine/machine.js';
import { edgesAmong, type StateLinks } from './neighbourhood.js';

/** Lines get hard to follow when the edges outnumber the states by more than both of these allow. */
const TANGLE = { extraEdges: 16, extraEdgesPerState: 0.8 } as const;

export function isTangled(links: StateLinks, shown: ReadonlySet<StateId>): boolean {
  return edgesAmong(links, shown) - shown.size > Math.max(TANGLE.extraEdges, TANGLE.extraEdgesPerState * shown.size);
}

/**
 * The shown states level by level from reset, so that the drawing reads downwards in time. Each maps to the state above
 * that leads to it, if there is one. A state that finds its level full waits for a parent further down.
 */
export function spanningForest(
  links: StateLinks,
  shown: ReadonlySet<StateId>,
  reset: StateId,
  mostPerLevel: number,
): Map<StateId, StateId | undefined> {
  const parents = new Map<StateId, StateId | undefined>();
  const waiting = new Map<StateId, StateId>();
  const nextLevel = (level: readonly StateId[]): StateId[] => {
    const next: StateId[] = [];
    for (const from of level) {
      for (const to of links.successors[from]) {
        if (!shown.has(to) || parents.has(to)) continue;
        if (next.length < mostPerLevel) {
          parents.set(to, from);
          next.push(to);
        } else {
          waiting.set(to, from);
        }
      }
    }
    return next;
  };
  const growFrom = (root: StateId, parent: StateId | undefined): void => {
    if (!shown.has(root) || parents.has(root)) return;
    parents.set(root, parent);
    let level = [root];
    while (level.length > 0) level = nextLevel(level);
  };
  const entries = [...shown].filter((state) => ![...links.predecessors[state]].some((from) => shown.has(from)));
  for (const root of [reset, ...entries, ...shown]) {
    growFrom(root, undefined);
    for (const [state, parent] of waiting) {
      waiting.delete(state);
      growFrom(state, parent);
    }
  }
  return parents;
}
