// What is wrong or suspicious in an automaton, in the words of its graph.
import { groupBy } from '../../engine/base/collections.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import type { Problem } from '../../engine/model/machine/problem.js';
import { FEW_NAMES, problem, quoted, quotedList } from '../common/problems.js';
import { grouped, type PlacedStates } from '../kiss/checks/reporting.js';
import { statesShouldBeReachable, statesShouldDiffer, statesShouldHaveAWayOut } from '../kiss/checks/states.js';
import type { Occurrence } from '../kiss/reading/model.js';
import type { Automaton, State, Transition } from './automaton.js';
import type { Gap } from './lower.js';

/** The automaton without repeated edges. Those that contradict an earlier one are errors, and stay to be drawn. */
export function withoutRepeats(automaton: Automaton, problems: Problem[]): Automaton {
  const repeats = new Map<Transition, Transition>();
  for (const leaving of groupBy(automaton.transitions, ({ from }) => from).values()) {
    for (const [first, ...others] of groupBy(leaving, ({ input }) => input).values()) {
      for (const other of others) {
        if (other.to === first.to && other.output === first.output) repeats.set(other, first);
        else problems.push(conflictOf(other, first));
      }
    }
  }
  const findings = [...repeats].map(([repeat, first]) =>
    problem('redundant-row', repeat.span, `this edge repeats line ${first.span.line}`),
  );
  problems.push(...grouped(findings, () => `${findings.length} edges repeat earlier ones`));
  return { ...automaton, transitions: automaton.transitions.filter((transition) => !repeats.has(transition)) };
}

function conflictOf(later: Transition, earlier: Transition): Problem {
  const effect = ({ to, output }: Transition): string =>
    `goes to ${quoted(to.name)}${output === undefined ? '' : ` with ${quoted(output)}`}`;
  const message =
    `the model is not deterministic: in state ${quoted(later.from.name)} under ${quoted(later.input)}, ` +
    `this edge ${effect(later)}, but that on line ${earlier.span.line} ${effect(earlier)}`;
  const related = [{ span: earlier.span, message: 'the other edge' }];
  return problem('conflicting-rows', later.span, message, { related, states: [later.from.name] });
}

export function statesShouldHaveEveryEdge({ kind }: Automaton, gaps: readonly Gap[]): Problem[] {
  const effect = kind === 'dfa' ? 'every such word is rejected' : 'there the model may do anything';
  const factsOf = ({ state, inputs }: Gap): string =>
    `${quoted(state.name)} has no edge for ${quotedList(inputs, FEW_NAMES)}`;
  const findings = gaps.map((gap) =>
    problem('missing-inputs', gap.state.span, `${factsOf(gap)}; ${effect}`, { states: [gap.state.name] }),
  );
  return grouped(findings, () => `${gaps.length} states lack edges, and ${effect}; for example, ${factsOf(gaps[0])}`);
}

/** `machine` may have a sink that the file lacks, and of which nothing is said. */
export function adviceOnStates(machine: Machine, drawn: readonly State[]): Problem[] {
  const placeOf = (name: string, { span }: State): [string, Occurrence[]] => {
    const written = ' '.repeat(span.line === span.endLine ? span.endColumn - span.column : 1);
    return [name, [{ role: 'from', word: { text: name, written, line: span.line, column: span.column } }]];
  };
  const occurrences = new Map(machine.states.map((name, state) => placeOf(name, drawn[state] ?? drawn[0])));
  const model: PlacedStates = { machine, occurrences };
  const sink = machine.states.at(drawn.length);
  return [statesShouldBeReachable, statesShouldHaveAWayOut, statesShouldDiffer]
    .flatMap((check) => check(model))
    .filter(({ states }) => !states?.every((state) => state === sink));
}
