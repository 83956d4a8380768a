// A Mealy machine, a Moore machine or a DFA in Graphviz DOT, as LearnLib and AALpy write them.
import type { SourceReading } from '../../engine/model/flowchart.js';
import { isError, type Problem } from '../../engine/model/machine/problem.js';
import { LIMITS, overLimit, refusalOf } from '../common/limits.js';
import { presented, problem, START_OF_FILE } from '../common/problems.js';
import type { CheckOptions } from '../kiss/checks/index.js';
import { MOST_SYMBOLS } from '../kiss/reading/symbols.js';
import { automatonIn } from './automaton.js';
import { adviceOnStates, statesShouldHaveEveryEdge, withoutRepeats } from './checks.js';
import { parseGraph } from './graph.js';
import { alphabetsOf, gapsOf, machineOf, withSink } from './lower.js';

/** Reading takes about two hundred times the memory of its text. */
const MOST_CHARACTERS = 6_000_000;

export function readDot(text: string, name: string, { advice = true, severities }: CheckOptions): SourceReading {
  const refusal = refusalOf(text);
  if (refusal) return { problems: [problem(refusal.code, START_OF_FILE, refusal.message)] };
  if (text.length > MOST_CHARACTERS) return tooLarge('characters', MOST_CHARACTERS);
  if (text.trim() === '') return { problems: [problem('no-table', START_OF_FILE, 'the file is empty')] };
  const graph = parseGraph(text);
  if ('severity' in graph) return { problems: [graph] };
  const problems: Problem[] = [];
  const written = automatonIn(graph, problems);
  if (!written || written.transitions.length === 0) return { problems: presented(problems, severities) };

  const automaton = withoutRepeats(written, problems);
  const { inputs, outputs } = alphabetsOf(automaton);
  const { states } = automaton;
  if (Math.max(inputs.length, outputs.length) > MOST_SYMBOLS) return tooLarge('input or output symbols', MOST_SYMBOLS);
  if (states.length > LIMITS.states) return tooLarge('states', LIMITS.states);
  if (states.length * inputs.length > LIMITS.expandedRows)
    return tooLarge('pairs of a state and an input', LIMITS.expandedRows);
  const gaps = gapsOf(automaton, inputs);
  const machine = machineOf(withSink(automaton, gaps, inputs), name);
  if (advice && !problems.some(isError)) {
    problems.push(...statesShouldHaveEveryEdge(automaton, gaps), ...adviceOnStates(machine, states));
  }
  return { machine, problems: presented(problems, severities) };
}

function tooLarge(what: string, limit: number): SourceReading {
  return { problems: [problem('too-large', START_OF_FILE, `the model has ${overLimit(what, limit)}`)] };
}
