import { lowestVector, meet, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import { cheapestFlow, type Arc } from './flow.js';
import type { Table } from './table.js';

/** A clock of the tour. Without a vector it leads into or out of the node that stands for a reset. */
interface Leg extends Arc {
  readonly vector?: Bits;
}

/**
 * The directed postman tour: a walk from reset that gives each reachable row a clock of its own, in the fewest clocks,
 * where a reset takes one too. A `closed` tour resets only where it must, and with no reset it ends where it began.
 */
export function transitionTour(table: Table, closed: boolean): Bits[][] {
  const { reset, states } = table.machine;
  const resetting = states.length;
  const sites = table.sites.filter(({ from }) => table.isReachable(from));
  // Large enough that the number of resets only settles ties.
  const clock = sites.length + 2;
  const rows = sites.map((site): Leg => {
    const leading =
      site.to === ANY_STATE ? table.crossing(site.from, site.input).find(({ to }) => to !== ANY_STATE) : site;
    return {
      from: site.from,
      to: leading?.to ?? resetting,
      cost: clock,
      vector: lowestVector(meet(site.input, (leading ?? site).input)),
    };
  });
  const restart: Leg = { from: resetting, to: reset, cost: closed ? clock * clock * states.length : clock + 1 };
  const distinctRows = new Map(rows.map((leg) => [leg.from * (resetting + 1) + leg.to, leg]));
  const optional = [
    ...distinctRows.values(),
    ...table.reachable.map((from): Leg => ({ from, to: resetting, cost: 0 })),
    restart,
  ];
  const legs = closed ? rows : [...rows, restart];

  const surpluses = new Array<number>(resetting + 1).fill(0);
  for (const { from, to } of legs) {
    surpluses[to]++;
    surpluses[from]--;
  }
  cheapestFlow(optional, surpluses).forEach((times, index) => {
    for (let count = 0; count < times; count++) legs.push(optional[index]);
  });

  const tests: Bits[][] = [[]];
  for (const { vector } of eulerCircuit(legs, legs.includes(restart) ? resetting : reset, resetting + 1)) {
    if (vector === undefined) tests.push([]);
    else tests[tests.length - 1].push(vector);
  }
  return tests.filter((inputs) => inputs.length > 0);
}

/** Hierholzer's method. */
function eulerCircuit(legs: readonly Leg[], start: number, nodeCount: number): Leg[] {
  const unused = Array.from({ length: nodeCount }, (): Leg[] => []);
  for (const leg of [...legs].reverse()) unused[leg.from].push(leg);
  const path: Leg[] = [];
  const circuit: Leg[] = [];
  for (;;) {
    const onward = unused[path.at(-1)?.to ?? start].pop();
    if (onward) {
      path.push(onward);
      continue;
    }
    const finished = path.pop();
    if (!finished) return circuit.reverse();
    circuit.push(finished);
  }
}
