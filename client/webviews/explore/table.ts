import { listed } from '../../../server/src/engine/base/wording.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import { cellOf, columnsOf, type FigureColumn } from '../../../server/src/engine/pipeline/exploration/columns.js';
import type { Candidate } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import { button, element } from '../dom.js';
import { labelOf } from './plot.js';

type Act = (type: 'apply' | 'write', choice: Choice) => void;

/** The candidates in the order of their rank, until a heading is clicked. */
export class CandidateTable {
  readonly element = element('div', { class: 'scrolls' });
  private candidates: readonly Candidate[] = [];
  private order: { readonly key: FigureColumn['key']; readonly sign: 1 | -1 } | undefined;
  private highlighted: readonly string[] = [];

  constructor(private readonly act: Act) {}

  show(candidates: readonly Candidate[]): void {
    this.candidates = candidates;
    // The table is made anew as designs arrive, and the keyboard must keep its place.
    const focused = document.activeElement?.getAttribute('data-place');
    const columns = columnsOf(candidates);
    const head = element('tr', {}, element('th'), ...columns.map((column) => this.heading(column)));
    const rows = this.sorted().map((candidate) => this.row(candidate, columns));
    const table = element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows));
    this.element.replaceChildren(...(rows.length > 0 ? [table] : []));
    if (focused) [...this.element.querySelectorAll('button')].find(({ dataset }) => dataset.place === focused)?.focus();
  }

  highlight(chosen: readonly Choice[]): void {
    this.highlighted = chosen.map(labelOf);
    this.show(this.candidates);
    this.element.querySelector('.highlighted')?.scrollIntoView({ block: 'nearest' });
  }

  /** A design without the figure comes last in both directions. */
  private sorted(): readonly Candidate[] {
    if (!this.order) return this.candidates;
    const { key, sign } = this.order;
    return [...this.candidates].sort(({ [key]: a }, { [key]: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (Number(a > b) - Number(a < b));
    });
  }

  private heading({ key, title }: FigureColumn): HTMLElement {
    const sign = this.order?.key === key ? this.order.sign : undefined;
    const sorter = button(title, `Sort by ${title}`, () => {
      // Each click goes on from ascending to descending to the order of rank.
      if (sign === -1) this.order = undefined;
      else this.order = { key, sign: sign === 1 ? -1 : 1 };
      this.show(this.candidates);
    });
    sorter.dataset.place = key;
    const direction = sign === 1 ? 'ascending' : 'descending';
    return element('th', { 'aria-sort': sign ? direction : 'none', class: kindOf(key) }, sorter);
  }

  private row(candidate: Candidate, columns: readonly FigureColumn[]): HTMLElement {
    const { arch, encoding, exceeds, pareto, notes } = candidate;
    const label = labelOf(candidate);
    const actions = [
      button('Apply', `Use ${label} for Synthesize and Estimate LUTs`, () => this.act('apply', { arch, encoding })),
      button('Write', `Write the HDL of ${label}`, () => this.act('write', { arch, encoding })),
    ];
    for (const action of actions) action.dataset.place = action.title;
    const classes = [
      exceeds.length > 0 && 'over',
      pareto && 'pareto',
      this.highlighted.includes(label) && 'highlighted',
    ];
    const title = [...(exceeds.length > 0 ? [`Over the budget of ${listed(exceeds)}.`] : []), ...notes].join('\n');
    const cells = columns.map((column) => element('td', { class: kindOf(column.key) }, cellOf(candidate, column)));
    const attributes = { class: classes.filter(Boolean).join(' '), title };
    return element('tr', attributes, element('td', { class: 'actions' }, ...actions), ...cells);
  }
}

function kindOf(key: FigureColumn['key']): string {
  return key === 'arch' || key === 'encoding' ? 'name' : 'figure';
}
