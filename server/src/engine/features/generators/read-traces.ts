import { InputError } from '../../base/errors.js';
import type { Item } from './generator.js';

export interface Trace extends Item {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

const SEPARATORS = /[,\s]+/;

/** A word is a row of one-character letters, or of longer ones with commas or spaces between. */
export function parseTraces(items: readonly Item[]): Trace[] {
  const words = items.map(wordsOf);
  const [inputs, outputs] = [0, 1].map((side) => lettersOf(words.map((pair) => pair[side])));
  return items.map((item, index) => {
    const [input, output] = words[index];
    const trace = {
      ...item,
      inputs: inputs[index] ?? lettersBeside(input, outputs[index]),
      outputs: outputs[index] ?? lettersBeside(output, inputs[index]),
    };
    if (trace.inputs.some((letter) => letter.includes('-'))) {
      throw new InputError(`${item.where}: only an output may be a don't-care`);
    }
    return trace;
  });
}

/** A spreadsheet puts quotes around a trace that has commas. */
function wordsOf({ text, where }: Item): string[] {
  const words = text.replace(/^"([^"]*)"$/, '$1').split(/->|→/);
  if (words.length !== 2 || !words.every((word) => /[^,\s]/.test(word))) {
    const form = 'inputs -> outputs, such as 0110 -> 0001, with ; before the next trace and # before a title';
    throw new InputError(`${where}: expected ${form}`);
  }
  return words.map((word) => word.trim());
}

/**
 * A word of one clock has no separator to show its form, so the words of a side are read together. Among long letters
 * it is one letter. Among single characters it is a row of them, or undefined if it brings new ones.
 */
function lettersOf(words: readonly string[]): (string[] | undefined)[] {
  const split = (word: string): string[] => word.split(SEPARATORS).filter(Boolean);
  const alphabet = new Set(words.filter((word) => SEPARATORS.test(word)).flatMap(split));
  const areLong = [...alphabet].some((letter) => [...letter].length > 1);
  const isKnown = (character: string): boolean => alphabet.size === 0 || alphabet.has(character) || character === '-';
  return words.map((word) => {
    if (areLong || SEPARATORS.test(word)) return split(word);
    return [...word].every(isKnown) ? [...word] : undefined;
  });
}

/** Where its own side leaves a word in doubt, the other side tells whether the trace has several clocks. */
function lettersBeside(word: string, other: readonly string[] | undefined): string[] {
  const isRow = other ? other.length > 1 : /^[-01]+$/.test(word);
  return isRow ? [...word] : [word];
}
