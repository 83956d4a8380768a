// Scripts in plain JavaScript have no compiler to find a misspelt option, which would otherwise be ignored.
import { EFFORTS } from '../engine/base/context.js';
import { InputError } from '../engine/base/errors.js';
import { MOST_LATENCY, MOST_RESET_CLOCKS } from '../engine/features/hdl-proof/setup.js';
import { UNSPECIFIED_POLICIES } from '../engine/model/machine/complete.js';
import { STYLES } from '../engine/model/options.js';
import type {
  DesignOptions,
  ExtractOptions,
  HdlOptions,
  SearchOptions,
  SourceOptions,
  TestOptions,
  VerifyHdlOptions,
} from './contract.js';

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

const TEXT: Rule = { expected: 'a string', accepts: (value) => typeof value === 'string' };
const SWITCH = oneOf([true, false]);
const SECONDS: Rule = { expected: 'a number of seconds', accepts: (value) => typeof value === 'number' && value >= 0 };

const NAMES: Rule = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every(TEXT.accepts),
};
const VALUES: Rule = {
  expected: 'an object of whole numbers or strings',
  accepts: (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((each) => TEXT.accepts(each) || Number.isSafeInteger(each)),
};

export const SOURCE_RULES: Rules<SourceOptions> = { path: TEXT, defines: VALUES, parameters: NAMES };
const HDL_RULES: Rules<HdlOptions> = {
  top: TEXT,
  includeFolders: NAMES,
  defines: VALUES,
  parameters: VALUES,
  yosys: TEXT,
};
export const EXTRACT_RULES: Rules<ExtractOptions> = { ...HDL_RULES, registers: NAMES };
export const SEARCH_RULES: Rules<SearchOptions> = {
  effort: oneOf(EFFORTS),
  seed: wholeFrom(0),
  timeLimit: SECONDS,
  threads: wholeFrom(1),
};

export const VERIFY_HDL_RULES: Rules<VerifyHdlOptions> = {
  ...HDL_RULES,
  effort: SEARCH_RULES.effort,
  timeLimit: SECONDS,
  ports: VALUES,
  ties: VALUES,
  clock: TEXT,
  reset: TEXT,
  resetActive: oneOf(['high', 'low']),
  resetClocks: wholeBetween(1, MOST_RESET_CLOCKS),
  powerUp: SWITCH,
  latency: wholeBetween(-1, MOST_LATENCY),
};

const DESIGN_RULES: Rules<DesignOptions> = {
  ...SEARCH_RULES,
  style: oneOf(STYLES),
  target: TEXT,
  arch: TEXT,
  encoding: TEXT,
  minimize: SWITCH,
  unspecified: oneOf(UNSPECIFIED_POLICIES),
  safe: SWITCH,
  registeredOutputs: SWITCH,
  module: TEXT,
  clock: TEXT,
  reset: TEXT,
};

export const SYNTHESIS_RULES = {
  ...DESIGN_RULES,
  format: oneOf(['verilog', 'systemverilog', 'vhdl']),
  assertions: SWITCH,
  checkHdl: SWITCH,
};
export const TEST_RULES: Rules<TestOptions> = { ...DESIGN_RULES, faults: TEXT, format: TEXT };

/** The options that have a value. Throws an InputError for any that the rules do not allow. */
export function checked<Options extends object>(options: Options | undefined, rules: Rules<Options>): Partial<Options> {
  if (options !== undefined && typeof options !== 'object') throw new InputError('the options must be an object');
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) {
      throw new InputError(`there is no option '${name}'; choose from ${Object.keys(rules).join(', ')}`);
    }
    const rule = rules[name as keyof Options];
    if (!rule.accepts(value)) throw new InputError(`the option ${name} must be ${rule.expected}`);
  }
  return Object.fromEntries(given) as Partial<Options>;
}

function oneOf(choices: readonly unknown[]): Rule {
  return { expected: `one of ${choices.join(', ')}`, accepts: (value) => choices.includes(value) };
}

function wholeBetween(least: number, most: number): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => wholeFrom(least).accepts(value) && (value as number) <= most,
  };
}

function wholeFrom(least: number): Rule {
  return {
    expected: `a whole number, ${least} or more`,
    accepts: (value) => Number.isSafeInteger(value) && (value as number) >= least,
  };
}
