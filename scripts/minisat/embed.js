import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, SetupError } from '../setup/run.js';
import { compileMinisat } from './compile.js';

const GENERATED = join(ROOT, 'server/src/engine/base/sat/generated');

/**
 * Writes the module that gives the engine its SAT back end, so that every bundle carries the solver and reads no file.
 * Gives MiniSat's licence where it was compiled here.
 */
export function embedMinisat() {
  const minisat = process.env.FSMITH_SAT === 'asm' ? undefined : tryToCompile();
  const lines = minisat
    ? [
        "import { wasmBackend } from '../wasm.js';",
        `export const BACKEND = wasmBackend('${minisat.wasm.toString('base64')}');`,
      ]
    : ["export { ASM_BACKEND as BACKEND } from '../asm.js';"];
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(join(GENERATED, 'backend.ts'), ['// Written by scripts/minisat/embed.js.', ...lines, ''].join('\n'));
  return minisat?.licence;
}

function tryToCompile() {
  try {
    return compileMinisat();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`${error.message}\nThis build uses the slower MiniSat of logic-solver instead.`);
    return undefined;
  }
}
