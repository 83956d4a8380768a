// What `testgen`, `grade` and `diagnose` share.
import { Option, type Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { FAULT_MODELS } from '../../engine/catalog/fault-models.js';
import { readTests } from '../../engine/features/testing/files/formats.js';
import { DEFAULT_TESTS, optionsFor, type TestOptions } from '../../engine/features/testing/options.js';
import type { Recording } from '../../engine/features/testing/recording.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { readText, shownPath } from './input.js';
import { helpList } from './options.js';
import { addStuckAtOptions } from './stuck-at-options.js';
import { addDesignOptions, synthesisOptionsFrom, type SynthesisFlags } from './synthesis-options.js';

export type TestFlags = SynthesisFlags & Partial<TestOptions>;

export function faultsOption(fallback: string): Option {
  return new Option('--faults <model>', `the fault model; ${fallback}`).choices(FAULT_MODELS.map(({ name }) => name));
}

/** `help` stands right after the options, before the long lists of the design's methods. */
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
  const { text, problems } = readText(path);
  if (text === undefined) throw new InputError(`${shownPath(path)}:${problems[0].span.line}: ${problems[0].message}`);
  return readTests(text, shownPath(path), machine);
}

/** The parser of an option that may be repeated. */
export function collected<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: readonly Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
