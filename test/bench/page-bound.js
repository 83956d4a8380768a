// The most rows that partial codes can save, by SAT. It knows which states may follow which, and nothing of the search.
import { range } from '../../server/src/engine/base/collections.js';
import { exceeds } from '../../server/src/engine/base/sat/cardinality.js';
import { withSolver } from '../../server/src/engine/base/sat/index.js';
import { leadersOf } from '../../server/src/engine/methods/pla-networks/structure/branchings.js';

/** With pages of any number. For machines of some dozens of states. */
export function mostSavedRows(machine, slotBits) {
  return withSolver((solver) => {
    const { slots, together } = pagesIn(solver, machine.states.length, 2 ** slotBits);
    const leaders = leadersOf(machine, 2 ** slotBits);
    const follows = machine.states.map(() => solver.newVariable());
    const reasons = machine.states.map(() => []);
    const sizes = machine.states.map(() => 0);
    for (const { branching: leader, followers } of leaders) {
      for (const { branching, ways } of followers.filter((other) => other.branching !== leader)) {
        const chosen = solver.newVariable();
        reasons[branching.state].push(chosen);
        sizes[branching.state] = branching.size;
        solver.addClause([-chosen, -follows[leader.state]]);
        for (const [first, ...rest] of [leader.targets, branching.targets]) {
          for (const other of rest) solver.addClause([-chosen, together[first][other]]);
        }
        branching.targets.forEach((target, at) =>
          slots[target].forEach((own, slot) =>
            solver.addClause([-chosen, -own, slots[leader.targets[ways[at]]][slot]]),
          ),
        );
      }
    }
    follows.forEach((literal, state) => solver.addClause([-literal, ...reasons[state]]));
    const lost = follows.flatMap((literal, state) => Array(sizes[state]).fill(-literal));
    const moreLostThan = exceeds(solver, lost);
    let saved = 0;
    while (saved < lost.length && solver.solve([-moreLostThan[lost.length - saved - 1]]) === 'satisfiable') saved++;
    return saved;
  });
}

/** Each state has one slot, and states of one page have different ones. */
function pagesIn(solver, count, slotCount) {
  const states = range(count);
  const slots = states.map(() => range(slotCount).map(() => solver.newVariable()));
  const lower = states.map((state) => range(state).map(() => solver.newVariable()));
  const together = states.map((a) => states.map((b) => lower[a][b] ?? lower[b][a]));
  for (const a of states) {
    solver.addClause(slots[a]);
    slots[a].forEach((own, slot) => slots[a].slice(0, slot).forEach((other) => solver.addClause([-own, -other])));
    for (const b of range(a)) {
      slots[a].forEach((own, slot) => solver.addClause([-together[a][b], -own, -slots[b][slot]]));
      for (const c of states.filter((other) => other !== a && other !== b)) {
        solver.addClause([-together[a][c], -together[c][b], together[a][b]]);
      }
    }
  }
  return { slots, together };
}
