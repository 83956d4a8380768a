// What `testgen`, `grade` and `diagnose` share.
import type { Command, Option } from 'commander';
import { FAULT_MODELS } from '../../engine/catalog/fault-models.js';
import { DEFAULT_TESTS, optionsFor, type TestOptions } from '../../engine/features/testing/options.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { portsOf } from '../../engine/model/machine/timing.js';
import { readTests } from '../../engine/model/vectors/read.js';
import type { Recording } from '../../engine/model/vectors/recording.js';
import { helpList } from './help.js';
import { loadLocatedText, shownPath } from './input.js';
import { choice, namesOf } from './options.js';
import { addStuckAtOptions } from './stuck-at-options.js';
import { addDesignOptions, synthesisOptionsFrom, type SynthesisFlags } from './synthesis-options.js';

export type TestFlags = SynthesisFlags & Partial<TestOptions>;

export function faultsOption(fallback: string): Option {
  return choice('--faults <model>', `the fault model; ${fallback}`, namesOf(FAULT_MODELS));
}

/** `help` stands right after the options. */
export function addTestOptions(command: Command, help: string): Command {
  command.addHelpText('after', helpList('Fault models', FAULT_MODELS)).addHelpText('after', help);
  return addDesignOptions(addStuckAtOptions(command), 'rtl');
}

/** Where the flags leave the fault model open, the recordings settle it. */
export function testOptionsFrom(
  command: Command,
  flags: TestFlags,
  recordings: readonly Recording[] = [],
): TestOptions {
  if (flags.scan && flags.faults === 'transition') command.error('error: --scan is for stuck-at faults');
  if (flags.sites && flags.faults === 'transition') command.error('error: --sites is for stuck-at faults');
  const options = {
    ...DEFAULT_TESTS,
    ...synthesisOptionsFrom(command, flags, flags.sites === 'luts' ? 'netlist' : 'rtl'),
  };
  return optionsFor(recordings, options, flags.faults ?? (flags.scan || flags.sites ? 'stuck-at' : undefined));
}

export function loadRecording(path: string, machine: Machine): Recording {
  return readTests(loadLocatedText(path), shownPath(path), { ...machine, ...portsOf(machine) });
}
