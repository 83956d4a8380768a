import { counted, listed } from '../../../server/src/engine/base/wording.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import { cellOf, columnsOf, type FigureColumn } from '../../../server/src/engine/pipeline/exploration/columns.js';
import type { Candidate } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import type { Tie, Tiers } from '../../../server/src/engine/pipeline/exploration/tiers.js';
import type { Descriptions } from '../../src/explore/messages.js';
import { button, element } from '../dom.js';
import { labelOf } from './plot.js';

type Act = (type: 'apply' | 'write', choice: Choice) => void;

const NO_TIERS: Tiers = { worthHaving: [], beaten: [], overBudget: [] };

/** The designs worth having, in the order of their rank until a heading is clicked. Ties and the rest unfold. */
export class CandidateTable {
  readonly element = element('div');
  descriptions: Descriptions = { arch: {}, encoding: {} };
  private tiers = NO_TIERS;
  private order: { readonly key: FigureColumn['key']; readonly sign: 1 | -1 } | undefined;
  private highlighted: readonly string[] = [];
  private showsAll = false;
  /** By their labels, so that a tie stays open while designs join it. */
  private readonly unfolded = new Set<string>();

  constructor(private readonly act: Act) {}

  show(tiers = this.tiers): void {
    this.tiers = tiers;
    // The table is made anew as designs arrive, and the keyboard must keep its place.
    const focused = document.activeElement?.getAttribute('data-place');
    const { worthHaving, beaten, overBudget } = tiers;
    const showsRest = this.showsAll || worthHaving.length === 0;
    const sections: [string, readonly Tie[]][] = [
      ['Worth having', worthHaving],
      ['Beaten by a design above', showsRest ? beaten : []],
      ['Over the budget', showsRest ? overBudget : []],
    ];
    const columns = columnsOf(sections.flatMap(([, ties]) => ties.flatMap((tie) => this.shownOf(tie))));
    const head = element('tr', {}, element('th'), ...columns.map((column) => this.heading(column)));
    const bodies = sections
      .filter(([, ties]) => ties.length > 0)
      .map(([title, ties]) => this.body(title, ties, columns));
    const table = element('div', { class: 'scrolls' }, element('table', {}, element('thead', {}, head), ...bodies));
    this.element.replaceChildren(...(bodies.length > 0 ? [table, ...this.restButton()] : []));
    if (focused) [...this.element.querySelectorAll('button')].find(({ dataset }) => dataset.place === focused)?.focus();
  }

  /** Marks the rows of these designs, also where they are among the rest. */
  highlight(chosen: readonly Choice[]): void {
    this.highlighted = chosen.map(labelOf);
    const isFirst = this.tiers.worthHaving.flat().some((design) => this.highlighted.includes(labelOf(design)));
    this.showsAll ||= !isFirst;
    this.show();
    this.element.querySelector('.highlighted')?.scrollIntoView({ block: 'nearest' });
  }

  private body(title: string, ties: readonly Tie[], columns: readonly FigureColumn[]): HTMLElement {
    const across = { colspan: String(columns.length + 1) };
    const rows = this.sorted(ties).flatMap((tie) => [
      this.row(tie[0], columns),
      ...(tie.length > 1 ? [element('tr', { class: 'tie' }, element('td', across, this.tieButton(tie)))] : []),
      ...this.shownOf(tie)
        .slice(1)
        .map((design) => this.row(design, columns)),
    ]);
    return element('tbody', {}, element('tr', {}, element('th', { ...across, scope: 'rowgroup' }, title)), ...rows);
  }

  private isUnfolded(tie: Tie): boolean {
    return tie.some((design) => this.unfolded.has(labelOf(design)));
  }

  private shownOf(tie: Tie): Tie {
    return this.isUnfolded(tie) ? tie : tie.slice(0, 1);
  }

  private tieButton(tie: Tie): HTMLElement {
    const isOpen = this.isUnfolded(tie);
    const toggle = button(`${tie.length - 1} more at the same cost`, listed(tie.slice(1).map(labelOf)), () => {
      for (const design of tie) this.unfolded[isOpen ? 'delete' : 'add'](labelOf(design));
      this.show();
    });
    toggle.ariaExpanded = String(isOpen);
    toggle.dataset.place = `tie ${labelOf(tie[0])}`;
    return toggle;
  }

  private restButton(): HTMLElement[] {
    const { worthHaving, beaten, overBudget } = this.tiers;
    const count = [...beaten, ...overBudget].flat().length;
    if (count === 0 || worthHaving.length === 0) return [];
    const text = `${this.showsAll ? 'Hide' : 'Show'} ${counted(count, 'Other Design')}`;
    const toggle = button(text, 'Those that another beats all round, and those over the budget', () => {
      this.showsAll = !this.showsAll;
      this.show();
    });
    toggle.dataset.place = 'rest';
    return [element('p', {}, toggle)];
  }

  /** A design without the figure comes last in both directions. */
  private sorted(ties: readonly Tie[]): readonly Tie[] {
    if (!this.order) return ties;
    const { key, sign } = this.order;
    return [...ties].sort(([{ [key]: a }], [{ [key]: b }]) => {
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
      this.show();
    });
    sorter.dataset.place = key;
    const direction = sign === 1 ? 'ascending' : 'descending';
    return element('th', { 'aria-sort': sign ? direction : 'none', class: kindOf(key) }, sorter);
  }

  private row(candidate: Candidate, columns: readonly FigureColumn[]): HTMLElement {
    const { arch, encoding, exceeds, notes } = candidate;
    const label = labelOf(candidate);
    const actions = [
      button('Apply', `Use ${label} to synthesize and estimate this file`, () => this.act('apply', { arch, encoding })),
      button('Write', `Write the HDL of ${label}`, () => this.act('write', { arch, encoding })),
    ];
    for (const action of actions) action.dataset.place = action.title;
    const classes = [
      'design',
      exceeds.length > 0 && 'over',
      candidate === this.tiers.worthHaving[0]?.[0] && 'recommended',
      this.highlighted.includes(label) && 'highlighted',
    ];
    const title = [
      `${arch}: ${this.descriptions.arch[arch]}`,
      `${encoding}: ${this.descriptions.encoding[encoding]}`,
      ...(exceeds.length > 0 ? [`Over the budget of ${listed(exceeds)}.`] : []),
      ...notes,
    ].join('\n');
    const cells = columns.map((column) => element('td', { class: kindOf(column.key) }, cellOf(candidate, column)));
    const attributes = { class: classes.filter(Boolean).join(' '), title };
    return element('tr', attributes, element('td', { class: 'actions' }, ...actions), ...cells);
  }
}

function kindOf(key: FigureColumn['key']): string {
  return key === 'arch' || key === 'encoding' ? 'name' : 'figure';
}
