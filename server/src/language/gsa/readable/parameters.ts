// The constants that the caller overrides, or keeps open for the HDL.
import { isError } from '../../../engine/model/machine/problem.js';
import type { HdlParameter } from '../../../engine/model/machine/timing.js';
import { problem, quoted } from '../../common/problems.js';
import type { Constant } from '../../generated/ast.js';
import type { ChartOptions } from '../chart/model.js';
import { overridesMustNameConstants } from '../chart/overrides.js';
import { literalOf, NUMBER_FORMS } from './numbers.js';
import type { Surroundings } from './surroundings.js';
import { spanOfName } from './tokens.js';

/** To be called once all counts are read. */
export function readParameters(
  declared: readonly Constant[],
  options: ChartOptions,
  isBounded: boolean,
  { constants, values, findings }: Surroundings,
): HdlParameter[] {
  const { defines = {}, parameters = [] } = options;
  // After an error, a count may not have been read.
  const isWhole = !findings.some(isError) && declared.every((constant) => constants.valueOfConstant(constant));
  findings.push(...overridesMustNameConstants(options, new Map(declared.map((one) => [one.name, spanOfName(one)]))));
  for (const constant of declared.filter(({ name }) => Object.hasOwn(defines, name) && !literalOf(defines[name]))) {
    const { name } = constant;
    const message = `${quoted(defines[name])} is no value for ${quoted(name)}; give one like ${NUMBER_FORMS}`;
    findings.push(problem('bad-define', spanOfName(constant), message));
  }
  const kept = declared.filter(({ name }) => parameters.includes(name));
  for (const constant of isWhole ? kept : []) {
    if (values.usedParameters.has(constant.name) && !isBounded) continue;
    const reason = isBounded ? "under 'conditions' every count is written out" : 'it sets no count';
    const message = `${quoted(constant.name)} cannot stay a parameter, since ${reason}; leave out --parameter`;
    findings.push(problem('bad-parameter', spanOfName(constant), message));
  }
  return kept.map((constant) => ({ name: constant.name, value: Number(constants.valueOfConstant(constant)?.number) }));
}
