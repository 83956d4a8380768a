// Checks on what the rows cover, and on how they are written.
import { counted, listed } from '../../../engine/base/wording.js';
import { missingInputs } from '../../../engine/logic/analysis/coverage.js';
import { findRedundantRows } from '../../../engine/logic/analysis/redundancy.js';
import { rowsByState } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { reachablePart } from '../../../engine/model/machine/reachability.js';
import { inputFields } from '../../../engine/model/machine/symbols.js';
import type { Edit } from '../../common/edits.js';
import { FEW_NAMES, problem, quoted, quotedList } from '../../common/problems.js';
import {
  asWritten,
  fieldsOf,
  spanOf,
  spanOfWords,
  type KissModel,
  type ModelWithMachine,
  type Word,
} from '../reading/model.js';
import { isDash } from '../reading/spelling.js';
import { asOne, grouped, searchFor, spanOfState } from './reporting.js';

const CUBES_SHOWN = 4;
const OVERLAPS_SHOWN = 6;

/** A state with no rows at all is a dead end, which is reported as that. */
export function statesShouldCoverAllInputs(model: ModelWithMachine): Problem[] {
  const reachable = reachablePart(model.machine);
  return searchFor('missing inputs', model, (budget) => {
    const gaps = rowsByState(reachable).flatMap((rows, id) => {
      const cubes = rows.length > 0 ? missingInputs(reachable, rows, budget, CUBES_SHOWN + 1) : [];
      if (cubes.length === 0) return [];
      const state = reachable.states[id];
      const inputs = cubes.map((cube) => inputFields(reachable, cube).join(' '));
      const shown = listed(inputs.map((input, index) => (index < CUBES_SHOWN ? input : 'others')));
      return { state, facts: `${quoted(state)} has no row for ${cubes.length > 1 ? 'inputs' : 'input'} ${shown}` };
    });
    const findings = gaps.map(({ state, facts }) =>
      problem('missing-inputs', spanOfState(model, state), `${facts}; there it may do anything`, { states: [state] }),
    );
    const names = gaps.map(({ state }) => state);
    const summary = (): string =>
      `${gaps.length} states have no row for some inputs, and may do anything there: ` +
      `${quotedList(names, FEW_NAMES)}; for example, ${gaps[0].facts}`;
    return grouped(findings, summary);
  });
}

export function rowsShouldSaySomethingNew(model: ModelWithMachine): Problem[] {
  return searchFor('redundant rows', model, (budget) => {
    const redundant = [...findRedundantRows(model.machine, budget)];
    const findings = redundant.map(([row, others]) => {
      const statements = others.map((other) => fieldsOf(model, other).statement).sort((a, b) => a.line - b.line);
      const lines = `${others.length === 1 ? 'line' : 'lines'} ${listed(statements.map(({ line }) => String(line)))}`;
      const related = statements
        .slice(0, OVERLAPS_SHOWN)
        .map((statement) => ({ span: spanOfWords(statement), message: 'a row that overlaps it' }));
      const span = spanOfWords(fieldsOf(model, row).statement);
      return problem('redundant-row', span, `this row adds nothing to ${lines}`, { related });
    });
    const lineNumbers = redundant.map(([row]) => String(row.line));
    return grouped(findings, () => `${findings.length} rows add nothing to the others: lines ${listed(lineNumbers)}`);
  });
}

export function dontCaresShouldBeSpeltPlainly(model: ModelWithMachine): Problem[] {
  const findings = respellings(model).map(({ span, text, written }) => {
    const message = `${quoted(written)} is read as ${quoted(text)}, but other tools may not read it so`;
    return problem('unusual-spelling', span, message);
  });
  return asOne(findings, () => `${findings[0].message}; there are ${counted(findings.length, 'such field')}`);
}

/** The fields with `x` or a typographic dash for `-`, or with a dash for `*`, and their plain spelling. */
export function respellings({ rows }: KissModel): (Edit & { written: string })[] {
  const found: (Edit & { written: string })[] = [];
  const compare = (word: Word | undefined, text: string): void => {
    if (word && word.text !== text) found.push({ span: spanOf(word), text, written: word.text });
  };
  for (const [row, { input, from, to, output }] of rows) {
    compare(input, row.input.slice(0, input?.text.length));
    for (const state of [from, to]) if (isDash(asWritten(state))) compare(state, '*');
    compare(output, row.output.slice(0, output?.text.length));
  }
  return found;
}
