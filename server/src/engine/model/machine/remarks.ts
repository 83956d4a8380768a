// What a source says beside its behaviour. It goes by names and cubes, so that it outlasts changes to the rows.
import type { Cube } from './cube.js';

export interface Remarks {
  /** The comments on the whole file. */
  readonly head: readonly string[];
  readonly signals: readonly SignalRemark[];
  readonly states: readonly StateRemark[];
  readonly rows: readonly RowRemark[];
}

export interface SignalRemark {
  readonly name: string;
  readonly text: string;
}

export interface StateRemark {
  readonly name: string;
  /** A name for the HDL, where the state's own says nothing. */
  readonly suggestedName?: string;
  /** Of a state in a flowchart's fork: the nodes that are marked together in it, by keys that other states share. */
  readonly nodes?: readonly string[];
  readonly comments: readonly string[];
}

export interface RowRemark {
  /** Left out for a row of every state. */
  readonly state?: string;
  readonly input: Cube;
  readonly comments: readonly string[];
}

export const NO_REMARKS: Remarks = { head: [], signals: [], states: [], rows: [] };
