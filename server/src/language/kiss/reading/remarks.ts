// Gives each comment of a table to what it speaks of: a row, a state, a signal, or else the whole file.
import { groupBy } from '../../../engine/base/collections.js';
import { ANY_STATE, type Row } from '../../../engine/model/machine/machine.js';
import type { Remarks, RowRemark, SignalRemark } from '../../../engine/model/machine/remarks.js';
import { hasMachine, type KissModel, type ModelWithMachine, type Statement } from './model.js';
import { isPlaceLine } from './places.js';

/** A statement with the comment lines above it. The comments that end a file have no statement. */
interface Commented {
  readonly statement?: Statement;
  readonly above: readonly string[];
  readonly beside: readonly string[];
}

export function withRemarks(model: KissModel): KissModel {
  // What is ignored after the table, such as another model, has comments of its own.
  const lastLine = model.rowStatements.at(-1)?.line ?? 0;
  const foreign = new Set<Statement | undefined>(model.unread.flat().filter(({ line }) => line > lastLine));
  const commented = commentedIn(model.statements).filter(({ statement }) => !foreign.has(statement));
  if (commented.length === 0 || !hasMachine(model)) return model;
  return { ...model, machine: { ...model.machine, remarks: remarksIn(commented, model) } };
}

function remarksIn(
  commented: readonly Commented[],
  { statements, directives, rows, machine }: ModelWithMachine,
): Remarks {
  const rowAt = new Map([...rows].map(([row, { statement }]) => [statement, row]));
  const directiveAt = new Map(directives.map((directive) => [directive.statement, directive]));
  const opening = statements.find(({ words }) => words.length > 0);
  const heading = headingRows(
    machine.rows,
    commented.flatMap(({ statement, above }) => (statement && above.length > 0 && rowAt.get(statement)) || []),
  );
  const head: string[] = [];
  const signals: SignalRemark[] = [];
  const ofRows: RowRemark[] = [];
  const ofStates = new Map(machine.states.map((name): [string, string[]] => [name, []]));

  for (const { statement, above, beside } of commented) {
    const row = statement && rowAt.get(statement);
    const state = row && machine.states[row.from];
    const own: string[] = [];
    const home = !row || statement === opening ? head : heading.has(row) ? ofStates.get(state!)! : own;
    for (const text of above) home.push(text);
    if (row) {
      ofRows.push({ ...(state !== undefined && { state }), input: row.input, comments: [...own, ...beside] });
      continue;
    }
    const { name = '', values = [] } = (statement && directiveAt.get(statement)) ?? {};
    const subjects = values.map((word) => word.text);
    const namesSignals = name === '.ilb' || name === '.ob';
    for (const text of beside) {
      const stateComments = name === '.r' || name === '.code' ? ofStates.get(subjects[0]) : undefined;
      if (stateComments) stateComments.push(text);
      else if (namesSignals && subjects.length === 1)
        signals.push({ name: subjects[0].replace(/\[\d+\D+\d+\]$/, ''), text });
      else
        head.push(
          `${namesSignals ? subjects.join(' ') : statement?.words.map((word) => word.text).join(' ')}: ${text}`,
        );
    }
  }
  return {
    head,
    signals,
    states: [...ofStates].flatMap(([name, comments]) => (comments.length > 0 ? [{ name, comments }] : [])),
    rows: ofRows.filter(({ comments }) => comments.length > 0),
  };
}

function commentedIn(statements: readonly Statement[]): Commented[] {
  const found: Commented[] = [];
  let above: string[] = [];
  for (const statement of statements) {
    if (isPlaceLine(statement)) continue;
    const text = statement.comment?.text.replace(/^#+ ?/, '').trimEnd();
    if (statement.words.length === 0) above.push(text ?? '');
    else if (text || above.length > 0) {
      found.push({ statement, above, beside: text ? [text] : [] });
      above = [];
    }
  }
  return above.length > 0 ? [...found, { above, beside: [] }] : found;
}

/** A comment above a state's first row speaks of the state, unless its other rows have such comments too. */
function headingRows(rows: readonly Row[], withComments: readonly Row[]): Set<Row> {
  const firsts = new Map(rows.toReversed().map((row) => [row.from, row]));
  const alone = [...groupBy(withComments, ({ from }) => from).values()].filter((own) => own.length === 1).flat();
  return new Set(alone.filter((row) => row.from !== ANY_STATE && firsts.get(row.from) === row));
}
