// Ties the diagram of an extracted machine to the Verilog. It knows nothing of VS Code.
import { largest, minBy } from '../../../server/src/engine/base/collections.js';
import type { Place } from '../../../server/src/engine/model/hdl/elaboration.js';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import type { Problem, Reading } from '../../../server/src/engine/model/machine/problem.js';
import { rowEdgeId, stateNameOf } from '../../../server/src/engine/output/diagram/state-graph.js';
import type { HdlProblem } from '../../../server/src/jobs/hdl/survey.js';
import type { Cursor } from '../diagram/messages.js';

export type Point = Pick<Place, 'file' | 'line' | 'column'>;

/** For a problem that has no place. */
export const FIRST_LINE = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** The states that reset does not lead to are drawn too, without transitions and with an unknown code. */
export function readingOf(
  extracted: ExtractedMachine,
  findings: readonly (HdlProblem & Pick<Problem, 'states'>)[],
): Reading {
  const { machine, states, rowPlaces } = extracted;
  const names = [...placesOfStates(extracted).keys()];
  return {
    machine: {
      ...machine,
      states: names,
      codes: names.map((_, state) => states.at(state)?.code ?? 'x'.repeat(states[0].code.length)),
      rows: machine.rows.map((row, index) => ({ ...row, line: rowPlaces[index]?.line })),
    },
    problems: findings.map(({ place, ...finding }) => ({ ...finding, span: place ?? FIRST_LINE })),
  };
}

/** Where a click on a state or edge leads, and then what else it shades. Without a place, it is the register. */
export function placesOfItem(extracted: ExtractedMachine, id: string): Place[] {
  const { machine, rowPlaces, place } = extracted;
  const name = stateNameOf(id);
  const own = rowPlaces.filter((_, index) => {
    const row = machine.rows[index];
    return name === undefined ? rowEdgeId(machine, row) === id : machine.states[row.from] === name;
  });
  const places = [name === undefined ? undefined : placesOfStates(extracted).get(name), ...own];
  const known = places.flatMap((found) => found ?? []);
  return known.length > 0 ? known : place ? [place] : [];
}

/** A statement selects the transitions that it decides, and a state's name or the rest of its branch that state. */
export function cursorAt(extracted: ExtractedMachine, point: Point, word: string): Cursor {
  const places = placesOfStates(extracted);
  const { machine, rowPlaces } = extracted;
  // An `if` also decides that the state stays, but that is not what its line is read for.
  const moves = rowsAt(
    rowPlaces.map((place, row) => (machine.rows[row].from === machine.rows[row].to ? undefined : place)),
    point,
  );
  const rows = moves.length > 0 ? moves : rowsAt(rowPlaces, point);
  const leading = rows.filter((row) => machine.states[machine.rows[row].to] === word);
  const isLabel = places.get(word)?.line === point.line && places.get(word)?.column === point.column;
  if (isLabel) return { line: point.line, word, rows: [] };
  const state = places.has(word) || rows.length > 0 ? word : (branchAt(extracted, point) ?? '');
  return { line: point.line, word: state, rows: leading.length > 0 ? leading : rows };
}

function placesOfStates({ states, findings }: ExtractedMachine): Map<string, Place | undefined> {
  const lost = findings.filter(({ code }) => code === 'unreachable-state');
  const places = new Map(states.map(({ name, place }) => [name, place]));
  for (const finding of lost) if (!places.has(finding.states[0])) places.set(finding.states[0], finding.place);
  return places;
}

/** Those of the statement on this line that is nearest to the point. */
function rowsAt(rowPlaces: ExtractedMachine['rowPlaces'], { file, line, column }: Point): number[] {
  const distanceTo = (place: Place | undefined): number => {
    if (place?.file !== file || line < place.line || line > place.endLine) return Infinity;
    const before = line === place.line ? place.column - column : 0;
    return Math.max(0, before, line === place.endLine ? column - place.endColumn : 0);
  };
  const least = distanceTo(minBy([undefined, ...rowPlaces], distanceTo));
  return least === Infinity ? [] : [...rowPlaces.keys()].filter((row) => distanceTo(rowPlaces[row]) === least);
}

/** A branch is known only from its label to its last transition before the next label. */
function branchAt({ machine, states, rowPlaces }: ExtractedMachine, { file, line }: Point): string | undefined {
  const labels = states.map(({ place }) => (place?.file === file ? place.line : Infinity));
  const start = largest(labels.filter((label) => label <= line));
  const next = Math.min(...labels.filter((label) => label > line));
  const state = labels.indexOf(start);
  const goesOn = (place: Place | undefined, row: number): boolean =>
    machine.rows[row].from === state && place?.file === file && place.endLine >= line && place.line < next;
  return state >= 0 && (line === start || rowPlaces.some(goesOn)) ? states[state].name : undefined;
}

/** Lines `line` to `endLine` of a file have been replaced by a text with `added` more. */
export interface LineEdit extends Pick<Place, 'file' | 'line' | 'endLine' | 'endColumn'> {
  readonly added: number;
}

/** Where a point is now, after the edits since it was found. */
export function shifted(point: Point, edits: readonly LineEdit[]): Point {
  let { line } = point;
  for (const edit of edits.filter(({ file }) => file === point.file)) {
    const isAfter = line > edit.endLine || (line === edit.endLine && point.column >= edit.endColumn);
    line = isAfter ? line + edit.added : Math.min(line, Math.max(edit.line, edit.endLine + edit.added));
  }
  return { ...point, line };
}
