import { describeFigures } from '../../model/figures.js';
import { AUTO_ENCODING, DEFAULT_SYNTHESIS, FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import type { Design } from './synthesize.js';

export interface Origin {
  /** The product and its version. */
  readonly tool: string;
  readonly fileName: string;
}

/** The comment that heads a design: how it was made, with no date, so that making it again changes nothing. */
export function headerLines(design: Design, options: SynthesisOptions, { tool, fileName }: Origin): string[] {
  const counted = options.style === 'rtl' && design.figures.luts !== undefined;
  return [
    `Made by ${tool} from ${fileName}, and proved to meet that table from reset.`,
    `Options: ${flagsOf(options).join(' ') || 'the defaults'}`,
    `Encoding: ${describeEncoding(design.encoding)}`,
    `Cost: ${describeFigures(design.figures)}`,
    ...(counted ? ['The LUT count is an estimate for this code as written; --style netlist searches for fewer.'] : []),
    ...design.notes,
  ];
}

export function describeEncoding(encoding: string): string {
  if (encoding === FILE_ENCODING) return "the file's own codes";
  return encoding === AUTO_ENCODING ? 'chosen by search' : encoding;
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
