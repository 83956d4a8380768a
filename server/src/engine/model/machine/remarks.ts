// What a source says beside its behaviour. It goes by names and cubes, so that it outlasts changes to the rows.
import type { Cube } from './cube.js';

export interface Remarks {
  /** The comments on the whole file. */
  readonly head: readonly string[];
  readonly signals: readonly SignalRemark[];
  readonly states: readonly StateRemark[];
  readonly rows: readonly RowRemark[];
  /** Only of a flowchart with forks. The nodes are in the order of their branches. */
  readonly branches?: readonly BranchRemark[];
  readonly nodes?: readonly NodeRemark[];
}

export interface BranchRemark {
  /** The number of its fork, and its own among that one's branches. Both count from 1. */
  readonly fork: number;
  readonly place: number;
  /** The branches around its fork, outermost first. */
  readonly within: readonly number[];
  /** Those that its steps and `with` blocks set. */
  readonly outputs: readonly string[];
}

/** A place at which one branch can stand. */
export interface NodeRemark {
  readonly name: string;
  /** Its own branch and those around that, outermost first. */
  readonly within: readonly number[];
  /** Where it comes in the chart and, for each of `within`, the earliest rank that it leads to inside that branch. */
  readonly rank?: number;
  readonly earliest?: readonly number[];
  /** The branch has ended, and waits for the others. */
  readonly isEnd?: boolean;
}

export interface SignalRemark {
  readonly name: string;
  readonly text: string;
}

export interface StateRemark {
  readonly name: string;
  /** A name for the HDL, where the state's own says nothing. */
  readonly suggestedName?: string;
  /** Of a state in a flowchart's fork: those of the remarks' nodes that are marked together in it. */
  readonly nodes?: readonly number[];
  readonly comments: readonly string[];
}

export interface RowRemark {
  /** Left out for a row of every state. */
  readonly state?: string;
  readonly input: Cube;
  readonly comments: readonly string[];
}

export const NO_REMARKS: Remarks = { head: [], signals: [], states: [], rows: [] };
