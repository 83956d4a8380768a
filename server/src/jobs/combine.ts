import type { SearchOptions } from '../engine/base/context.js';
import { counted, listed } from '../engine/base/wording.js';
import { minimizeJointly } from '../engine/features/composition/joint.js';
import {
  networkFaults,
  portsOf,
  type Member,
  type NetworkFault,
  type Ports,
} from '../engine/features/composition/network.js';
import { productOf } from '../engine/features/composition/product.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import { hashComments } from '../engine/output/hdl/comments.js';
import { writeKiss2 } from '../engine/output/machine/kiss2.js';

export interface CombineInput extends Ports {
  readonly members: readonly Member[];
  /** The machines take turns in one table. Otherwise they run side by side, connected by their signals' names. */
  readonly shared: boolean;
  readonly options: SearchOptions;
}

export interface CombineResult {
  /** Why the network is not sound. With any, there is no table. */
  readonly faults: readonly NetworkFault[];
  /** KISS2. */
  readonly text?: string;
  readonly states?: number;
  /** Of a shared table: where each machine starts, and whether the count of states is proved least. */
  readonly starts?: readonly { readonly file: string; readonly state: string }[];
  readonly optimal?: boolean;
  readonly notes: readonly string[];
}

export function combineJob(input: CombineInput, context: PipelineContext): CombineResult {
  return input.shared ? share(input, context) : connect(input, context);
}

function connect({ members, inputs, outputs }: CombineInput, { stopRequested }: PipelineContext): CombineResult {
  const faults = networkFaults(members, { inputs, outputs });
  if (faults.length > 0) return { faults, notes: [] };
  const { machine, openNets } = productOf(members, portsOf(members, { inputs, outputs }), stopRequested);
  const combinations = members.reduce((count, member) => count * BigInt(member.machine.states.length), 1n);
  const notes = [
    `The network is sound. Reset leads to ${machine.states.length} of its ${combinations} combinations of states.`,
    ...(openNets.length > 0
      ? [`Left unspecified: the cases in which a machine tests ${listed(openNets)} while the driver leaves that open.`]
      : []),
  ];
  const files = members.map(({ file }) => file);
  const heading = hashComments([`${listed(files, Infinity)}, connected`]);
  return { faults, text: [...heading, writeKiss2(machine)].join('\n'), states: machine.states.length, notes };
}

function share({ members, options }: CombineInput, { stopRequested }: PipelineContext): CombineResult {
  const { machine, starts: ids, optimal } = minimizeJointly(members, options, stopRequested);
  const starts = members.map(({ file }, index) => ({ file, state: machine.states[ids[index]] }));
  const startNotes = starts.map(({ file, state }) => `${file} starts in ${state}.`);
  const before = members.reduce((count, member) => count + member.machine.states.length, 0);
  const claim = optimal ? 'proved minimal' : 'not proved minimal, as the search ended early';
  const notes = [`${counted(before, 'state')} became ${machine.states.length}: ${claim}.`, ...startNotes];
  return {
    faults: [],
    text: [...hashComments(startNotes), writeKiss2(machine)].join('\n'),
    states: machine.states.length,
    starts,
    optimal,
    notes,
  };
}
