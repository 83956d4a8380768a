import type { Architecture } from '../../model/architecture.js';
import { buildLogic } from '../../passes/plain-logic.js';

export const LOGIC: Architecture = {
  name: 'logic',
  description: 'a state register and plain logic; the smallest for most machines',
  group: 'common',
  build: buildLogic,
};
