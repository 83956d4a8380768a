import type { Method } from '../../model/method.js';
import { SELF_CLOCKED_VIEW, UNCLOCKED_VIEW } from './clockless-views.js';
import { GUARDS_VIEW } from './guards-view.js';
import { HAZARDS_VIEW } from './hazards-view.js';
import { mayBeNormal } from './moves.js';
import { PER_NODE } from './per-node.js';
import { FAILURES, raceFreeCodes, START } from './race-free.js';
import { RACES_VIEW } from './races-view.js';
import { hasEasyUnitDistanceCodes, unitDistanceCodes } from './unit-distance.js';

/** Machines without a clock: their races, hazards, codes and HDL. */
export const ASYNCHRONOUS_METHOD: Method = {
  encodings: [
    {
      name: 'race-free',
      description: 'no move can end in a wrong state, in whatever order its bits change',
      group: 'clockless',
      searches: true,
      suits: mayBeNormal,
      parameters: [FAILURES, START],
      assign: (machine, options, context) => raceFreeCodes(machine, options, context.stopRequested),
    },
    {
      name: 'unit-distance',
      description: 'every move changes exactly one bit, where the state graph allows it',
      group: 'clockless',
      searches: true,
      suits: hasEasyUnitDistanceCodes,
      assign: (machine, options, context) => unitDistanceCodes(machine, options, context.stopRequested),
    },
    PER_NODE,
  ],
  views: [RACES_VIEW, HAZARDS_VIEW, GUARDS_VIEW, UNCLOCKED_VIEW, SELF_CLOCKED_VIEW],
};
