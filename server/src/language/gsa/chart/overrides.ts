// What `--define` and `--parameter` ask of a source.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { problem, quoted, quotedList, START_OF_FILE, suggesting } from '../../common/problems.js';
import type { ChartOptions, Finding } from './model.js';

/** `constants` has the place of each. A table or a numbered chart has none. */
export function overridesMustNameConstants(
  { defines = {}, parameters = [] }: ChartOptions,
  constants: ReadonlyMap<string, Span> = new Map(),
): Finding[] {
  const names = [...constants.keys()];
  const unknown = (option: 'define' | 'parameter', name: string): Finding[] => {
    if (constants.has(name)) return [];
    const meant = closestName(name, names);
    const known = names.length > 0 ? `; it has ${quotedList(names)}` : '; leave the option out';
    const message = `--${option} names ${quoted(name)}, but the source has no such constant`;
    const span = constants.get(meant ?? names[0]) ?? START_OF_FILE;
    return [problem(`bad-${option}`, span, message + (suggesting(meant) || known))];
  };
  return [
    ...Object.keys(defines).flatMap((name) => unknown('define', name)),
    ...parameters.flatMap((name) => unknown('parameter', name)),
  ];
}
