import type { FaultModel } from '../features/testing/fault-model.js';
import { STUCK_AT_FAULTS } from '../features/testing/models/stuck-at.js';
import { TRANSITION_FAULTS } from '../features/testing/models/transition.js';

export const FAULT_MODELS: readonly FaultModel[] = [TRANSITION_FAULTS, STUCK_AT_FAULTS];
