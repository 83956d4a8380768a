import instantiate from 'logic-solver/minisat.js';
import type { Backend, RawSolver } from './backend.js';
import type { Literal } from './solver.js';

/**
 * For builds without a compiler. It has 64 MB for each solver, and no conflict budget: it goes on until it has decided.
 */
export const ASM_BACKEND: Backend = {
  description: 'MiniSat 2.2 (asm.js, from logic-solver)',
  create: createSolver,
  // Emscripten aborts by throwing a string.
  isOutOfMemory: (error) => typeof error === 'string' && error.startsWith('abort('),
};

function createSolver(): RawSolver {
  const minisat = instantiate();
  minisat._createTheSolver();
  /** MiniSat's number for each of the caller's variables. They differ, as `solve` takes variables of its own. */
  const numbers = [0];
  let count = 0;
  let model = new Int8Array(0);

  const newNumber = (): number => {
    minisat._ensureVar(++count);
    return count;
  };
  const translate = (literal: Literal): Literal => Math.sign(literal) * numbers[Math.abs(literal)];
  const add = (literals: readonly Literal[]): void => {
    const stack = minisat.Runtime.stackSave();
    const address = minisat.Runtime.stackAlloc(4 * (literals.length + 1));
    minisat.HEAP32.set([...literals, 0], address / 4);
    minisat._addClause(address);
    minisat.Runtime.stackRestore(stack);
  };
  return {
    addVariable: () => void numbers.push(newNumber()),
    addClause: (literals) => add(literals.map(translate)),
    solve(assumptions) {
      // This build takes one assumption only, so a new variable implies them all and is switched off afterwards.
      const all = newNumber();
      for (const literal of assumptions) add([-all, translate(literal)]);
      const satisfiable = minisat._solveAssuming(all) !== 0;
      if (satisfiable) model = minisat.HEAP8.slice(minisat._getSolution(), minisat._getSolution() + count);
      add([-all]);
      return satisfiable ? 'satisfiable' : 'unsatisfiable';
    },
    isTrue: (variable) => model[numbers[variable] - 1] === 0,
    free: () => undefined,
  };
}
