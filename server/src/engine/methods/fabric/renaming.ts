import { DEFAULT_CLOCKING, type ChosenNames } from '../../model/circuit/circuit.js';
import { checkChosenNames } from '../../output/hdl/chosen-names.js';
import type { NameRules } from '../../output/hdl/identifiers.js';

const WORD = /\b[A-Za-z_]\w*/g;

/** The fabric's HDL is a fixed text that holds nothing of the user's, so its names can be replaced as words. */
export function withChosenNames(text: string, { module, clock, reset }: ChosenNames, rules: NameRules): string {
  // The last unit is the top.
  const ownName = [...text.matchAll(/^(?:module|entity) (\w+)/gm)].at(-1)?.[1];
  const chosen = new Map([
    [ownName, module],
    ['clk', clock],
    ['rst', reset],
  ]);
  const signals = (text.replace(/(\/\/|--).*/g, '').match(WORD) ?? []).filter((word) => !chosen.has(word));
  const reserved = [...rules.reserved, ...signals];
  checkChosenNames({ ...DEFAULT_CLOCKING, module, clock, reset }, [], { ...rules, reserved, language: 'this module' });
  return text.replace(WORD, (word) => chosen.get(word) ?? word);
}
