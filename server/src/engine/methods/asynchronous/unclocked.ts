import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { ballAround } from '../../logic/verify/flips.js';
import type { Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { budgetShare, type FormLimits } from '../../passes/equations/forms.js';
import { hazardFreeSum } from '../../passes/equations/hazards.js';
import { functionsOf } from '../../passes/equations/switching-function.js';
import type { Clockless } from './clockless.js';
import { tidied, type FlowTable } from './flow-table.js';
import { moveText } from './moves.js';
import { demandsOf, separatingBits, wayOf } from './races.js';

/**
 * Logic whose next state is fed straight back. On the whole way of a move, and up to `failures` bits off it, one term
 * holds each function at the value that it has where the move ends. So the order in which the bits change does not
 * matter.
 */
export function unclocked(
  machine: Machine,
  { columns, entries }: FlowTable,
  codes: readonly Bits[],
  failures: number,
  limits: FormLimits,
): Clockless {
  requireParted(machine, codes, failures);
  const moves = tidied(
    entries.flatMap((own, from) =>
      own.flatMap(({ to }, column) =>
        to === ANY_STATE ? [] : { input: columns[column], from, to, output: entries[to][column].output },
      ),
    ),
  );
  const rows = moves.flatMap((move) =>
    ballAround(wayOf(codes, move), failures).map((way) => ({
      input: move.input + way,
      output: codes[move.to] + move.output,
    })),
  );
  const width = codes[0].length;
  const functions = functionsOf({
    inputCount: machine.inputCount + width,
    outputCount: width + machine.outputCount,
    rows,
  });
  const sums = functions.map((wanted) => hazardFreeSum(wanted, budgetShare(limits, functions.length), wanted.on).terms);
  return { machine, codes, next: sums.slice(0, width), outputs: sums.slice(width) };
}

function requireParted(machine: Machine, codes: readonly Bits[], failures: number): void {
  const times = 2 * failures + 1;
  const close = demandsOf(machine).find((demand) => separatingBits(codes, demand).length < times);
  if (!close) return;
  const first = moveText(machine, { from: close[0], to: close[1] });
  const second = moveText(machine, { from: close[2], to: close[3] });
  throw new InputError(
    `the codes do not part ${first} from ${second} by ${counted(times, 'bit')}; use the encoding race-free`,
  );
}
