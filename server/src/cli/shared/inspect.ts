import { writtenOut } from '../../engine/logic/timing/written-out.js';
import type { MarkedChart } from '../../engine/model/flowchart.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { isError } from '../../engine/model/machine/problem.js';
import type { Severities } from '../../language/common/problems.js';
import { AlreadyReported } from './exit.js';
import { noteProblems, readFile, type LoadOptions } from './input.js';

const LENIENT: Severities = new Map([['failed-assertion', 'warning']]);

/** As `loadSource`, for a command that helps to find out why an assertion fails. That is then only a warning. */
export function loadToInspect(path: string, options: LoadOptions = {}): { machine: Machine; chart?: MarkedChart } {
  const { machine, chart, problems } = readFile(path, { advice: false, severities: LENIENT });
  noteProblems(path, problems);
  if (!machine || problems.some(isError)) throw new AlreadyReported();
  return { machine: options.keepCounters ? machine : writtenOut(machine), chart };
}
