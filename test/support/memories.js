// Designs in the memory architectures.
import { named } from '../../server/src/engine/base/named.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { pipelineContext } from './context.js';

/**
 * Kbits of ROM in Table I of Garcia-Vargas and others, "ROM-Based Finite State Machine Implementation in Low Cost
 * FPGAs".
 */
export const PUBLISHED_KBITS = {
  bbsse: 3.75,
  cse: 7.5,
  ex1: 16.5,
  ex4: 1,
  keyb: 9,
  mark1: 1.5,
  opus: 0.94,
  planet: 8,
  pma: 11,
  s1: 18,
  s1488: 15,
  s1494: 15,
  s27: 0.31,
  s386: 3.5,
  s510: 2.38,
  s820: 38,
  s832: 66,
  sand: 13,
  scf: 156,
  sse: 3.75,
  styr: 21,
};

/** Rounded as that table is. */
export const kbits = (bits) => Number((bits / 1024).toFixed(2));

/** The paper's measure of a design's ROM: a word at every address. */
export function addressedBits({ cells }) {
  const { inputs, outputs } = cells.find(({ kind }) => kind === 'rom');
  return 2 ** inputs.length * outputs.length;
}

/** A proved design, with `write(format)` for its text. */
export async function designOf(machine, given) {
  const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...given };
  const design = await synthesize(machine, options, pipelineContext);
  const target = named(TARGETS, options.target, 'target');
  const write = (format) =>
    named(FORMATS, format, 'format').write(design.circuit, { clocking: options, target, header: [] });
  return { ...design, write };
}
