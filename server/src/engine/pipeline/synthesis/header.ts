import { describeFigures } from '../../model/figures.js';
import { binaryCodes } from '../../model/machine/codes.js';
import { AUTO_ENCODING, DEFAULT_SYNTHESIS, FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import type { Design } from './synthesize.js';

export interface Origin {
  /** The product and its version. */
  readonly tool: string;
  readonly fileName: string;
  /** Those that the file was read with. */
  readonly sourceFlags?: readonly string[];
}

/** The comment that heads a design: how it was made, with no date, so that making it again changes nothing. */
export function headerLines(design: Design, options: SynthesisOptions, origin: Origin): string[] {
  const { tool, fileName, sourceFlags = [] } = origin;
  const parameters = design.circuit.parameters?.map(({ name }) => `--parameter ${name}`) ?? [];
  const counted = options.style === 'rtl' && design.figures.luts !== undefined;
  return [
    `Made by ${tool} from ${fileName}, and proved to meet that table from reset.`,
    `Options: ${[...sourceFlags, ...parameters, ...flagsOf(options)].join(' ') || 'the defaults'}`,
    `Encoding: ${describeEncoding(design, options)}`,
    `Cost: ${describeFigures(design.figures)}`,
    ...(counted ? ['The LUT count is an estimate for this code as written; --style netlist searches for fewer.'] : []),
    ...startNote(design, options),
    ...design.notes,
  ];
}

function describeEncoding({ encoding, machine, circuit }: Design, { arch }: SynthesisOptions): string {
  if (encoding === FILE_ENCODING) return "the file's own codes";
  if (encoding !== AUTO_ENCODING) return encoding;
  if (circuit.states.every(({ code }) => code === '')) return 'none is needed';
  if (binaryCodes(machine).every((code, state) => code === circuit.states[state].code)) return 'binary';
  return arch === DEFAULT_SYNTHESIS.arch ? 'chosen by search' : `chosen by the architecture ${arch}`;
}

/** An FPGA's flip-flops power up at 0, so only a design that resets to 0 runs without a reset. */
function startNote({ machine, circuit: { states } }: Design, { powerUp, safe }: SynthesisOptions): string[] {
  const atZero = states.find(({ code }) => !code.includes('1'));
  if (powerUp || !states[machine.reset].code.includes('1') || (safe && !atZero)) return [];
  const meaning = atZero ? `the code of ${atZero.name}` : 'the code of no state';
  return [`It needs a reset to start, or --power-up: all zeros is ${meaning}.`];
}

type FlagKey = Exclude<keyof SynthesisOptions, 'parameters'>;

/** The command-line flags that give these options. */
export function flagsOf(options: SynthesisOptions): string[] {
  const keys = [
    ...Object.keys(DEFAULT_SYNTHESIS),
    'goal',
    'maxDepth',
    'maxConditions',
    'between',
    'module',
    'clock',
    'reset',
  ] as FlagKey[];
  const parameters = Object.entries(options.parameters ?? {}).map(([name, value]) => `--set ${name}=${value}`);
  const flags = keys.flatMap((key) => {
    const value = options[key];
    const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined || value === DEFAULT_SYNTHESIS[key]) return [];
    if (typeof value !== 'boolean') return [`--${flag} ${value}`];
    return [value ? `--${flag}` : `--no-${flag}`];
  });
  return [...flags, ...parameters];
}
