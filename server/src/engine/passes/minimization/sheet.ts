import { counted, listed } from '../../base/wording.js';
import { paragraph, type Part, type Sheet } from '../../model/sheet.js';

const MOST_LISTED_STATES = 50;

/** What a minimisation did, by the names of the states. */
export interface Merges {
  readonly states: number;
  readonly originalStates: number;
  /** Each new state that stands for more than its namesake. */
  readonly merged: readonly { readonly state: string; readonly members: readonly string[] }[];
  readonly unreachable: readonly string[];
  readonly optimal: boolean;
  readonly lowerBound: number;
  /** The source fixed codes, which do not fit the merged states. */
  readonly codesDropped: boolean;
}

export function describeMerges({ states, originalStates, optimal, lowerBound }: Merges): string {
  const change =
    states < originalStates
      ? `${counted(originalStates, 'state')} became ${states}`
      : `${counted(states, 'state')}, none merged`;
  if (optimal) return `${change}: proved minimal`;
  return `${change}: not proved minimal, as the search ended early; at least ${lowerBound} needed`;
}

export function minimizationSheet(fileName: string, merges: Merges): Sheet {
  const { merged, unreachable, codesDropped } = merges;
  const rows = merged.map(({ state, members }) => [state, members.join(', ')]);
  const parts: Part[] = [paragraph(`${describeMerges(merges)}.`)];
  if (rows.length > 0) {
    parts.push({ kind: 'table', caption: 'States that merge', columns: ['New state', 'Stands for'], rows });
  }
  if (unreachable.length > 0) {
    parts.push(paragraph(`Dropped, as reset never leads there: ${listed(unreachable, MOST_LISTED_STATES)}.`));
  }
  if (codesDropped) parts.push(paragraph("The smaller table has no codes, since the file's belong to the old states."));
  return { title: `The fewest states for ${fileName}`, parts };
}
