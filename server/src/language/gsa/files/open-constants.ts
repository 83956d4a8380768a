import { isError } from '../../../engine/model/machine/problem.js';
import { constantsIn } from '../readable/parser.js';
import { modelOfChart } from './read.js';

/** The constants of a chart that can stay parameters of its HDL. */
export function openableConstants(text: string): string[] {
  return constantsIn(text).filter(
    (name) => !modelOfChart(text, 'chart', { parameters: [name] }).findings.some(isError),
  );
}
