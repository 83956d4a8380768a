import { counted } from '../../../base/wording.js';
import type { Part, Sheet } from '../../../model/sheet.js';
import { describeShare, describeTally, type Coverage, type Tally } from '../coverage.js';
import type { RowUse } from '../row-use.js';
import { describeLength, describePlace, type Suite } from '../suite.js';
import { curvePicture } from './curve.js';

/** A suite with all that is known about it. */
export interface Assessment {
  readonly suite: Suite;
  readonly coverage: Coverage;
  readonly rowUse: readonly RowUse[];
  /** As `coverage.curve`, for as many random vectors. */
  readonly randomCurve: readonly number[];
  readonly notes: readonly string[];
}

const TALLY_COLUMNS = ['Faults', 'Detected', 'Missed', 'Undecided', 'Undetectable'];

/** "40 vectors in 2 tests; 90 of 92 faults detected, 2 proved undetectable". */
export function describeAssessment({ suite, coverage }: Assessment): string {
  return `${describeLength(suite.sequences)}; ${describeTally(coverage)}`;
}

export function coverageSheet(assessment: Assessment): Sheet {
  const { suite, coverage, randomCurve, notes } = assessment;
  const shares =
    `That is ${describeShare(coverage.detected, coverage)} of the faults that are not proved undetectable. ` +
    `As many random vectors detect ${describeShare(randomCurve.at(-1) ?? 0, coverage)}.`;
  const paragraphs = [`${describeAssessment(assessment)}. ${shares}`, suite.guarantee, ...notes].filter(Boolean);
  const kinds = coverage.kinds.map((tally) => [tally.kind, ...cellsOf(tally)]);
  return {
    title: `Coverage of ${suite.faults} faults in ${suite.machine}`,
    parts: [
      ...paragraphs.map((text): Part => ({ kind: 'paragraph', text })),
      curvePicture(coverage, randomCurve),
      { kind: 'table', caption: 'By kind of fault', columns: ['Kind', ...TALLY_COLUMNS], rows: kinds },
      ...undetectedFaults(coverage),
      ...byRow(assessment),
    ],
  };
}

function undetectedFaults({ listed, faults, detected }: Coverage): Part[] {
  const undetected = listed.filter(({ status }) => status !== 'detected');
  if (undetected.length === 0) return [];
  const share = undetected.length < faults - detected ? `: the first ${undetected.length} of ${faults - detected}` : '';
  const hasLines = undetected.some(({ line }) => line !== undefined);
  return [
    {
      kind: 'table',
      caption: `Faults that are not detected${share}`,
      columns: ['Fault', 'Status', ...(hasLines ? ['Line'] : []), 'Description'],
      rows: undetected.map(({ name, status, line, description }) => [
        name,
        status,
        ...(hasLines ? [String(line ?? '')] : []),
        description,
      ]),
    },
  ];
}

function byRow({ coverage, rowUse }: Assessment): Part[] {
  if (rowUse.length === 0) return [];
  const tallies = new Map(coverage.rows.map((row) => [row.line, row]));
  const ownColumns = tallies.size > 0 ? TALLY_COLUMNS : ['Faults first detected here'];
  const ownCells = ({ line, caught }: RowUse): string[] => {
    if (tallies.size === 0) return [String(caught)];
    const tally = tallies.get(line);
    return tally ? cellsOf(tally) : TALLY_COLUMNS.map(() => '0');
  };
  const rows = rowUse.map((use) => {
    const firstBy = use.first ? describePlace(use.first) : '';
    return [String(use.line), String(use.taken), firstBy, ...ownCells(use)];
  });
  const taken = rowUse.filter((use) => use.taken > 0).length;
  const caption = `By line of the source: ${taken} of ${counted(rowUse.length, 'line')} taken`;
  return [{ kind: 'table', caption, columns: ['Line', 'Taken', 'First by', ...ownColumns], rows }];
}

function cellsOf({ faults, detected, missed, undecided, undetectable }: Tally): string[] {
  return [faults, detected, missed, undecided, undetectable].map(String);
}
