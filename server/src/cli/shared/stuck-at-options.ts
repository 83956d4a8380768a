import type { Command } from 'commander';
import { FAULT_SITES } from '../../engine/features/testing/circuit-options.js';
import { choice } from './options.js';

const SITES =
  'where faults lie: nets and gate inputs (the default), nets alone, or the nets and pins of the LUTs of ' +
  '--style netlist';

/** The options of `testgen`, `grade` and `diagnose` that only stuck-at faults have: those of CircuitTestOptions. */
export function addStuckAtOptions(command: Command): Command {
  return command
    .optionsGroup('Stuck-at faults:')
    .option('--scan', 'combinational vectors that load and observe the state register')
    .addOption(choice('--sites <kind>', SITES, FAULT_SITES))
    .optionsGroup('Options:');
}
