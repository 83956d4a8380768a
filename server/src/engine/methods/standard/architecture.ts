import type { Architecture } from '../../model/architecture.js';
import { buildLogic } from '../../passes/plain-logic.js';

export const LOGIC: Architecture = {
  name: 'logic',
  description: 'a state register, and next state and outputs in LUTs or product terms',
  build: buildLogic,
};
