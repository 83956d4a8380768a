import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { Bits } from './cube.js';

/** Input vectors as a user types them: apart by blanks, commas or semicolons, with `#` comments. With no inputs, `-` is a clock. */
export function parseVectors(text: string, width: number): Bits[] {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  return lines.flatMap((line, index) =>
    line
      .replace(/#.*/, '')
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((word) => {
        if (width === 0 ? word === '-' : word.length === width && /^[01]+$/.test(word)) return width === 0 ? '' : word;
        const wanted =
          width === 0
            ? 'the machine has no inputs, so write - for each clock'
            : `it needs ${counted(width, 'bit')} of 0 or 1`;
        throw new InputError(
          `${lines.length > 1 ? `line ${index + 1}: ` : ''}'${word.slice(0, 80)}' is no input vector: ${wanted}`,
        );
      }),
  );
}
