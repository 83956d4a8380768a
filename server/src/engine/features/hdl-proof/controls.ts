// Finds a module's clock, reset and clock enables by what they do.
import type { Budget } from '../../base/budget.js';
import { minBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { isComplemented, nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import type { Design } from '../../logic/hdl/design.js';
import { choose } from '../../model/circuit/algebra.js';
import { literalCount } from '../../model/machine/cube.js';
import { nameOf, refusal, type Cone } from './cone.js';
import { pinsOf, portsOn, requirePins, type Pin } from './ports.js';
import { constantsOf, differing, substituted } from './questions.js';
import type { Setup } from './setup.js';

/** An input, and the value at which it acts. */
export interface Control extends Pin {
  readonly level: 0 | 1;
}

const RESET_NAME = /(^|[^a-z])[ahnpsi]{0,2}(rst|reset)/i;
const LOW_NAME = /^n_?(rst|reset)|(rst|reset)_?[nbl]i?(_|$)/i;

/** The one edge at which all the flip-flops load. Undefined if there are none. */
export function findClock({ design, flipFlops }: Cone, { clock }: Setup): Control | undefined {
  const named = clock === undefined ? undefined : onePin(design, clock);
  const pins = named ? [named] : portsOn(design, 'input').flatMap((port) => pinsOf(design, port));
  const first = flipFlops.at(0);
  if (!first) return named && { ...named, level: 1 };
  const pin = pins.find(({ edge }) => nodeOf(edge) === nodeOf(first.clock));
  if (!pin) throw refusal(design, first.q, `is not clocked straight from ${named?.name ?? 'an input'}`);
  const other = flipFlops.find((flipFlop) => flipFlop.clock !== first.clock);
  if (other) {
    const what = nodeOf(other.clock) === nodeOf(first.clock) ? `the other edge of ${pin.name}` : 'another clock';
    throw refusal(design, other.q, `has ${what} than ${nameOf(design, first.q)}`);
  }
  return { ...pin, level: isComplemented(first.clock) ? 0 : 1 };
}

/**
 * The further input that sets the most flip-flops, with a preference for one that is named like a reset. Without such
 * a name it must set them all, if all have initial values. A column of the table is the last resort, and needs both.
 */
export function findReset(
  cone: Cone,
  { extra, columns }: { extra: readonly Pin[]; columns: readonly Pin[] },
  { reset, resetActive }: Setup,
  budget: Budget,
): Control | undefined {
  const { design, flipFlops } = cone;
  const isNamed = ({ name }: Pin): boolean => RESET_NAME.test(name);
  const hasInitials = flipFlops.every(({ initial }) => initial !== undefined);
  const levelsOf = ({ name }: Pin): (0 | 1)[] => {
    if (resetActive) return [resetActive === 'high' ? 1 : 0];
    return LOW_NAME.test(name) ? [0, 1] : [1, 0];
  };
  const best = (pins: readonly Pin[], qualifies: (pin: Pin, sets: number) => boolean): Control | undefined => {
    const candidates = pins
      .flatMap((pin) => levelsOf(pin).map((level) => ({ ...pin, level })))
      .map((control) => ({ control, sets: countSet(cone, control, budget) }))
      .filter(({ control, sets }) => qualifies(control, sets));
    if (candidates.length === 0) return undefined;
    const bonus = (control: Control): number => (isNamed(control) ? flipFlops.length : 0);
    return minBy(candidates, ({ control, sets }) => (sets > 0 ? -sets - bonus(control) : 0)).control;
  };
  if (reset !== undefined) return best([onePin(design, reset)], () => true);
  return (
    best(extra, (pin, sets) => isNamed(pin) || (sets > 0 && (!hasInitials || sets === flipFlops.length))) ??
    best(columns.filter(isNamed), (_, sets) => sets > 0 && !hasInitials)
  );
}

/** Flip-flops may be set or cleared without a clock only by reset itself, and to constants. */
export function requireSynchronous(whole: Cone, released: Cone, reset: Control | undefined): void {
  const { design } = whole;
  const asserted = new Map(reset ? [[reset.edge, reset.level]] : []);
  const [whens, values] = (['when', 'value'] as const).map((part) =>
    substituted(
      design.graph,
      asserted,
      whole.flipFlops.map(({ forced }) => forced?.[part] ?? design.graph.zero),
    ),
  );
  const stray =
    released.flipFlops.find(({ forced }) => forced) ??
    whole.flipFlops.find((_, at) => Math.max(whens[at], values[at]) > design.graph.one);
  if (stray) throw refusal(design, stray.q, 'is set or cleared without a clock, and not by reset alone');
}

/** The inputs whose other value holds every flip-flop. The cone must be out of reset. */
export function findEnables({ design: { graph }, flipFlops }: Cone, extra: readonly Pin[], budget: Budget): Control[] {
  const [present, next] = [flipFlops.map((each) => each.present), flipFlops.map((each) => each.next)];
  return extra.flatMap((pin): Control[] => {
    const [atLow, atHigh] = [graph.zero, graph.one].map((value) => {
      const loaded = substituted(graph, new Map([[pin.edge, value]]), next);
      return differing(graph, loaded, present, budget).includes(true);
    });
    return atLow === atHigh ? [] : [{ ...pin, level: atHigh ? 1 : 0 }];
  });
}

/** What the flip-flops hold after a clock edge. */
export function loadedValues({ design: { graph }, flipFlops }: Cone): AigEdge[] {
  return flipFlops.map(({ next, forced }) => (forced ? choose(graph, forced.when, next, forced.value) : next));
}

/** How many flip-flops the control gives a constant. */
export function countSet(cone: Cone, { edge, level }: Control, budget: Budget): number {
  const { graph } = cone.design;
  const loaded = loadedValues(cone);
  const [asserted, released] = [level, 1 - level].map((value) => substituted(graph, new Map([[edge, value]]), loaded));
  const affected = asserted.filter((value, place) => value !== released[place]);
  return literalCount(constantsOf(graph, affected, budget));
}

function onePin(design: Design, name: string): Pin {
  const pins = requirePins(design, 'input', name);
  if (pins.length > 1) throw new InputError(`${name} has ${pins.length} bits; name one, such as ${pins[0].name}`);
  return pins[0];
}
