// Where control stands in a chart, with what is known of the loops that it is in.
import type { Stand, VertexId } from '../../model/flowchart.js';
import type { CountedLoops } from './counted-loops.js';

export interface Pass {
  readonly loop: VertexId;
  /** The passes made so far. `raised` is one more than its counter held when the clock began. */
  readonly done: number | 'raised';
  /**
   * The pass began in this clock, and has had no step. If it ends so, all further ones would, under the same inputs.
   */
  readonly isEmpty: boolean;
}

export interface Position {
  readonly vertex: VertexId;
  /** A loop that is not listed stands as its counter says. */
  readonly passes: readonly Pass[];
  /** At a fork that is running. Each has only the passes of the loops in its branch. */
  readonly branches?: readonly Place[];
}

export interface Place extends Position {
  readonly place: Stand['place'];
}

/** Forgets the loops that no longer matter there. */
export function movedTo(vertex: VertexId, passes: readonly Pass[], loops: CountedLoops): Position {
  return { vertex, passes: passes.filter(({ loop }) => loops.get(loop)!.live.has(vertex)) };
}

export function withPassBegun(passes: readonly Pass[], loop: VertexId, done: Pass['done']): Pass[] {
  const others = passes.filter((pass) => pass.loop !== loop);
  return [...others, { loop, done, isEmpty: true }].sort((a, b) => a.loop - b.loop);
}

export function afterStep(passes: readonly Pass[]): Pass[] {
  return passes.map((pass) => ({ ...pass, isEmpty: false }));
}

/** What a state remembers of a position for the next clock: the passes of the loops that have no counter. */
export function remembered({ vertex, place, passes, branches }: Place, loops: CountedLoops): Place {
  return {
    vertex,
    place,
    passes: afterStep(passes.filter(({ loop }) => loops.get(loop)!.counter === undefined)),
    branches: branches?.map((branch) => remembered(branch, loops)),
  };
}

export function keyOfPosition({ vertex, passes, branches }: Position): string {
  const own = vertex + passes.map(({ loop, done, isEmpty }) => ` ${loop}${isEmpty ? '?' : ':'}${done}`).join('');
  return branches ? `${own}(${branches.map(keyOfPlace).join()})` : own;
}

export function keyOfPlace(place: Place): string {
  return `${place.place} ${keyOfPosition(place)}`;
}
