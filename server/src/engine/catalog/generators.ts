import { CYCLE_COUNTER } from '../features/generators/counters/cycle-counter.js';
import { PULSE } from '../features/generators/counters/pulse.js';
import type { Generator } from '../features/generators/generator.js';
import { DETECTOR } from '../features/generators/patterns/detector.js';
import { TRACES } from '../features/generators/traces.js';

export const GENERATORS: readonly Generator[] = [DETECTOR, TRACES, CYCLE_COUNTER, PULSE];
