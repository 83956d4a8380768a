// The settings `fsmith.synthesis.*`. This table feeds the pickers, and `npm run settings` copies it into package.json.
import type { Effort } from '../../../server/src/engine/base/context.js';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { ARCHITECTURES, ENCODING_CHOICES } from '../../../server/src/engine/catalog/methods.js';
import type { ChosenNames } from '../../../server/src/engine/model/circuit/circuit.js';
import type { Treatment } from '../../../server/src/engine/model/flowchart.js';
import type { Group } from '../../../server/src/engine/model/groups.js';
import type { UnspecifiedPolicy } from '../../../server/src/engine/model/machine/complete.js';
import {
  DEFAULT_SYNTHESIS,
  type Goal,
  type Style,
  type SynthesisOptions,
} from '../../../server/src/engine/model/options.js';
import { TARGETS } from '../../../server/src/engine/model/targets.js';

/** The engine's options as settings can hold them: with `auto`, `null` or an empty name for "not given". */
export interface Settings
  extends
    Omit<SynthesisOptions, 'goal' | 'maxDepth' | 'maxConditions' | 'parameters' | keyof ChosenNames>,
    Required<ChosenNames> {
  readonly format: string;
  readonly goal: Goal | 'auto';
  readonly maxDepth: number | null;
  readonly maxConditions: number | null;
  readonly timeLimit: number | null;
  readonly assertions: boolean;
  readonly checkHdl: boolean;
}

export type SettingName = keyof Settings;

export interface SettingChoice {
  readonly name: string;
  readonly description: string;
  readonly group?: Group;
}

export interface Setting {
  readonly title: string;
  readonly description: string;
  /** A setting is one of its `choices`, a whole number from its `minimum` on, a name, or else on or off. */
  readonly choices?: readonly SettingChoice[];
  readonly minimum?: number;
  /** What a name must match. Each language has further rules, which its writer applies. */
  readonly pattern?: string;
}

const NAME_PATTERN = '^([A-Za-z_][A-Za-z0-9_]*)?$';

export const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_SYNTHESIS,
  format: 'verilog',
  goal: 'auto',
  maxDepth: null,
  maxConditions: null,
  between: 'zero',
  timeLimit: null,
  assertions: false,
  checkHdl: false,
  module: '',
  clock: '',
  reset: '',
};

export const SETTINGS: Readonly<Record<SettingName, Setting>> = {
  format: {
    title: 'Language',
    description: 'The language that Synthesize offers first.',
    choices: FORMATS.map(({ name, title }) => ({ name, description: title })),
  },
  style: {
    title: 'Style',
    description: 'The style that Synthesize offers first.',
    choices: described<Style>({ rtl: "readable, with the table's names", netlist: 'the fewest LUTs, as primitives' }),
  },
  target: { title: 'Target', description: 'The device to build for.', choices: TARGETS },
  arch: { title: 'Architecture', description: 'The structure of the circuit.', choices: ARCHITECTURES },
  encoding: {
    title: 'Encoding',
    description: 'How the states get their codes.',
    choices: ENCODING_CHOICES,
  },
  goal: {
    title: 'Goal',
    description: 'What to make small.',
    choices: described<Settings['goal']>({
      auto: 'area for a PLA, else LUTs',
      luts: 'the number of LUTs',
      depth: 'the LUTs on the longest path',
      area: 'the area of two-level logic',
      power: 'the switching of the state bits',
    }),
  },
  maxDepth: { title: 'Depth limit', description: 'The most LUTs on any path of a netlist.', minimum: 1 },
  minimize: {
    title: 'Minimise states',
    description: "Merge states that behave alike, unless the file's codes are used.",
  },
  unspecified: {
    title: 'Missing rows',
    description: 'The next state where the table gives none.',
    choices: described<UnspecifiedPolicy>({
      'dont-care': 'whatever makes the logic small',
      hold: 'stay in the state',
      reset: 'go to the reset state',
    }),
  },
  safe: { title: 'Safe', description: 'Every code that is no state leads to reset.' },
  registeredOutputs: { title: 'Registered outputs', description: 'Outputs come from flip-flops, one clock later.' },
  maxConditions: {
    title: 'Conditions per transition',
    description: 'Add states, and so clocks, until no transition tests more inputs than this.',
    minimum: 1,
  },
  between: {
    title: 'Outputs in added clocks',
    description: 'What the outputs do in the clocks that a limit on conditions adds.',
    choices: described<Treatment>({
      zero: 'they are 0',
      hold: 'a register holds them, one clock later',
      repeat: 'the logic repeats them',
    }),
  },
  resetActive: {
    title: 'Reset level',
    description: 'The level that resets.',
    choices: described<Settings['resetActive']>({ high: 'a port rst', low: 'a port rst_n' }),
  },
  asyncReset: { title: 'Asynchronous reset', description: 'Reset acts at once, not at the clock edge.' },
  powerUp: { title: 'Power-up value', description: 'Flip-flops power up in the reset state.' },
  clockEnable: { title: 'Clock enable', description: 'A port ce holds the machine while it is low.' },
  assertions: { title: 'Assertions', description: "SystemVerilog and VHDL check a flowchart's assertions." },
  module: {
    title: 'Module name',
    description: "The name of the module or entity; if empty, the file's.",
    pattern: NAME_PATTERN,
  },
  clock: { title: 'Clock name', description: 'The name of the clock port; if empty, clk.', pattern: NAME_PATTERN },
  reset: {
    title: 'Reset name',
    description: 'The name of the reset port; if empty, rst or rst_n.',
    pattern: NAME_PATTERN,
  },
  checkHdl: { title: 'Check the HDL', description: 'Read Verilog or SystemVerilog back, and prove the text too.' },
  effort: {
    title: 'Effort',
    description: 'How long to search for a small design.',
    choices: described<Effort>({ quick: 'a first answer', normal: 'a good design', max: 'the longest search' }),
  },
  timeLimit: { title: 'Time limit', description: 'Seconds after which a search gives its best so far.', minimum: 1 },
  seed: { title: 'Seed', description: 'The same seed gives the same design.', minimum: 0 },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** What a setting must be, if this value is not that. A settings file can hold anything. */
export function objectionTo(name: SettingName, value: unknown): string | undefined {
  const { choices, minimum, pattern } = SETTINGS[name];
  if (value === DEFAULT_SETTINGS[name]) return undefined;
  const names = choices?.map((choice) => choice.name);
  if (names) return names.includes(value as string) ? undefined : `one of ${names.join(', ')}`;
  if (pattern !== undefined) {
    const isName = typeof value === 'string' && new RegExp(pattern).test(value);
    return isName ? undefined : 'a name of letters, digits and _ that does not begin with a digit';
  }
  if (minimum === undefined) return typeof value === 'boolean' ? undefined : 'true or false';
  return Number.isSafeInteger(value) && (value as number) >= minimum
    ? undefined
    : `a whole number, at least ${minimum}`;
}

export function checkedSettings(valueOf: (name: SettingName) => unknown): Settings {
  const entries = SETTING_NAMES.map((name) => {
    const value = valueOf(name);
    const objection = objectionTo(name, value);
    if (objection) {
      throw new InputError(
        `the setting fsmith.synthesis.${name} is ${JSON.stringify(value)}, but must be ${objection}`,
      );
    }
    return [name, value];
  });
  return Object.fromEntries(entries) as Settings;
}

/**
 * A PLA file needs the target `pla`, and there the settings about LUTs do not apply.
 * PLA and bench files have no names to choose.
 */
export function optionsOf(settings: Settings): SynthesisOptions {
  const {
    format,
    goal,
    maxDepth,
    maxConditions,
    between,
    timeLimit,
    assertions,
    checkHdl,
    module,
    clock,
    reset,
    ...rest
  } = settings;
  const hasNames = format !== 'pla' && format !== 'bench';
  const chosen = Object.entries({ module, clock, reset }).filter(([, name]) => hasNames && name !== '');
  const target = format === 'pla' ? 'pla' : rest.target;
  const isPla = target === 'pla';
  const hasGoal = goal !== 'auto' && !(isPla && (goal === 'luts' || goal === 'depth'));
  const bound = maxConditions === null ? {} : { maxConditions, between };
  return {
    ...rest,
    ...bound,
    ...Object.fromEntries(chosen),
    target,
    goal: hasGoal ? goal : undefined,
    maxDepth: isPla ? undefined : (maxDepth ?? undefined),
  };
}

function described<Name extends string>(descriptions: Record<Name, string>): Setting['choices'] {
  return Object.entries<string>(descriptions).map(([name, description]) => ({ name, description }));
}
