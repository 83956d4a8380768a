import { InputError } from '../base/errors.js';
import { textParameter, type Parameter } from './parameters.js';

/** One device. */
export interface PlaSize {
  readonly inputs: number;
  readonly outputs: number;
  readonly terms: number;
  /** Flip-flops between its planes, which take no pins. */
  readonly registers: number;
}

const TEXT = textParameter(
  'pla-size',
  'PLA size',
  'fit the logic into PLAs of so many inputs, outputs, terms and perhaps flip-flops',
  'INPUTS,OUTPUTS,TERMS[,FLIP-FLOPS]',
  '16,8,48',
);

export const PLA_SIZE: Parameter<PlaSize | undefined> = {
  ...TEXT,
  valueIn(given) {
    const text = TEXT.valueIn(given);
    if (text === undefined) return undefined;
    const [inputs, outputs, terms, registers = 0] = text.split(',').map(Number);
    if (/^\d{1,6}(, *\d{1,6}){2,3}$/.test(text) && inputs >= 2 && outputs >= 1 && terms >= 1) {
      return { inputs, outputs, terms, registers };
    }
    throw new InputError(
      `the parameter pla-size is '${text}', but must be ${TEXT.accepts}, such as 16,8,48, with at least 2,1,1`,
    );
  },
};

export function describeSize({ inputs, outputs, terms, registers }: PlaSize): string {
  return `PLA(${[inputs, outputs, terms, ...(registers > 0 ? [registers] : [])].join(',')})`;
}
