// The signals and covers of a BLIF model, as written.
import { counted } from '../../engine/base/wording.js';
import type { Cube } from '../../engine/model/machine/cube.js';
import type { Problem } from '../../engine/model/machine/problem.js';
import { problem, quoted } from '../common/problems.js';
import { spanOf, spanOfCharacter, spanOfWords, type Statement, type Word } from '../kiss/reading/model.js';
import { keywordOf } from './reading.js';

/** A `.names` block. */
export interface Gate {
  readonly inputs: readonly Word[];
  readonly output: Word;
  readonly cubes: Cube[];
  /** What the output is in the cubes. Elsewhere it is the opposite. */
  value?: string;
}

export interface Network {
  readonly inputs: Word[];
  readonly outputs: Word[];
  readonly gates: Gate[];
}

export interface BlifModel {
  readonly main: Network;
  /** What follows `.exdc`: where one of its outputs is 1, the output of that name is free. */
  readonly dontCares?: Network;
}

const FLATTEN = "flatten it into .names first, as Yosys's 'synth -flatten' and ABC's 'strash' do";
const NO_LATCHES =
  'this BLIF file has latches, but no state table (.start_kiss); only a netlist without latches is read as logic';
const REFUSED = new Map([
  ['.latch', NO_LATCHES],
  ['.mlatch', NO_LATCHES],
  ['.subckt', `a subcircuit is not read; ${FLATTEN}`],
  ['.search', `another file is not read; ${FLATTEN}`],
  ['.gate', `a gate of a library is not read; ${FLATTEN}`],
  ['.blackbox', 'a black box has no logic to read'],
]);
/** Timing, areas and what Yosys says of its cells do not change the logic. */
const TIMING = /^\.(delay|wire(_load_slope)?|(default_)?(max_)?(in|out)put_\w+|and_gate_delay|clock(_event)?|cycle)$/;
const REMARKS = ['.model', '.area', '.cname', '.attr', '.param'];

/** The first model of a file. */
export function blifModelOf(statements: readonly Statement[], problems: Problem[]): BlifModel {
  const main = emptyNetwork();
  let network = main;
  let gate: Gate | undefined;
  const refusals = new Set<string>();
  for (const statement of firstModel(statements, problems)) {
    const keyword = keywordOf(statement);
    const [first, ...values] = statement.words;
    const span = spanOfWords(statement);
    if (keyword === undefined) {
      if (gate) addCube(gate, statement, problems);
      else problems.push(problem('syntax-error', span, 'this line is no directive, and stands under no .names'));
      continue;
    }
    gate = undefined;
    const refusal = REFUSED.get(keyword);
    if (refusal) {
      if (!refusals.has(refusal)) problems.push(problem('no-table', spanOf(first), refusal));
      refusals.add(refusal);
    } else if (keyword === '.inputs' || keyword === '.outputs') {
      for (const value of values) network[keyword === '.inputs' ? 'inputs' : 'outputs'].push(value);
    } else if (keyword === '.names' && values.length > 0) {
      gate = { inputs: values.slice(0, -1), output: values[values.length - 1], cubes: [] };
      network.gates.push(gate);
    } else if (keyword === '.conn' && values.length === 2) {
      network.gates.push({ inputs: [values[0]], output: values[1], cubes: ['1'] });
    } else if (keyword === '.names' || keyword === '.conn') {
      problems.push(problem('bad-directive', span, `${keyword} needs its inputs and then its output`));
    } else if (keyword === '.exdc' && network === main) {
      network = emptyNetwork();
    } else if (!TIMING.test(keyword) && !REMARKS.includes(keyword)) {
      problems.push(problem('unknown-directive', spanOf(first), `${quoted(first.text)} is not known, and is ignored`));
    }
  }
  return network === main ? { main } : { main, dontCares: network };
}

function emptyNetwork(): Network {
  return { inputs: [], outputs: [], gates: [] };
}

function firstModel(statements: readonly Statement[], problems: Problem[]): readonly Statement[] {
  const keywords = statements.map(keywordOf);
  const start = Math.max(0, keywords.findIndex(Boolean));
  if (start > 0) problems.push(problem('ignored-text', spanOfWords(statements[0]), 'text above the model is not read'));
  const end = keywords.findIndex((keyword, index) => keyword === '.end' || (keyword === '.model' && index > start));
  if (end < 0) {
    const message = 'the model has no .end, so the file may have been cut short';
    if (statements.length > 0) problems.push(problem('missing-end', spanOfWords(statements.at(-1)!), message));
    return statements.slice(start);
  }
  const unread = statements.slice(end).find((statement) => keywordOf(statement) !== '.end');
  if (unread) problems.push(problem('ignored-text', spanOfWords(unread), 'only the first model of a file is read'));
  return statements.slice(start, end);
}

function addCube(gate: Gate, statement: Statement, problems: Problem[]): void {
  const { words } = statement;
  const value = words[words.length - 1];
  const cube = words.length > 1 ? words[0].text : '';
  const stray = cube.search(/[^-01]/);
  if (words.length > 2 || cube.length !== gate.inputs.length) {
    const wanted = `${counted(gate.inputs.length, 'input')} in one word, and then its output`;
    problems.push(problem('row-width', spanOfWords(statement), `a row of ${quoted(gate.output.text)} has ${wanted}`));
  } else if (stray >= 0) {
    const message = `an input is 0, 1 or -, not ${quoted(cube[stray])}`;
    problems.push(problem('bad-cube', spanOfCharacter(words[0], stray), message));
  } else if (value.text !== '0' && value.text !== '1') {
    problems.push(problem('bad-cube', spanOf(value), `an output is 0 or 1, not ${quoted(value.text)}`));
  } else if (value.text !== (gate.value ??= value.text)) {
    const message = `the rows of ${quoted(gate.output.text)} must all end in 1, or all in 0`;
    problems.push(problem('bad-cube', spanOf(value), message));
  } else {
    gate.cubes.push(cube);
  }
}
