// What protection against upsets costs in LUTs and flip-flops, beside plain logic with binary codes.
import { readFileSync } from 'node:fs';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { readSource } from '../../server/src/language/read.js';
import { pipelineContext } from '../support/context.js';

const DESIGNS = [
  ['logic', 'binary'],
  ['protected', 'parity'],
  ['protected', 'hamming'],
  ['protected', 'distance'],
];

export async function run({ files, options: { effort = 'quick' } }) {
  console.log(['machine', ...DESIGNS.map(([, encoding]) => `${encoding}: LUTs / depth / flip-flops`)].join('\t'));
  for (const file of files) {
    const { machine } = readSource(readFileSync(file, 'utf8'), file, { advice: false });
    const cells = [];
    for (const [arch, encoding] of DESIGNS) {
      const { figures } = await synthesize(
        machine,
        { ...DEFAULT_SYNTHESIS, style: 'netlist', effort, arch, encoding },
        pipelineContext,
      );
      cells.push(`${figures.luts} / ${figures.depth} / ${figures.flipFlops}`);
    }
    console.log([machine.name, ...cells].join('\t'));
  }
}
