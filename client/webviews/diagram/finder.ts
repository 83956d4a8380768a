import { element } from '../dom.js';
import type { Canvas } from './canvas.js';
import type { Selection } from './selection.js';
import type { StateView } from './state-view.js';

/** Finds states by a part of their name, drawn or not. Enter goes from one to the next. */
export class Finder {
  private readonly input = element('input', {
    type: 'text',
    placeholder: 'Find state',
    'aria-label': 'Find state',
    spellcheck: 'false',
  });
  private readonly count = element('span', { class: 'count', 'aria-live': 'polite' });
  readonly root = element('span', { class: 'finder' }, this.input, this.count);
  private place: number | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly view: StateView,
    private readonly selection: Selection,
  ) {
    this.input.addEventListener('input', () => this.restart());
    this.input.addEventListener('keydown', ({ key, shiftKey }) => {
      if (key === 'Enter') this.step(shiftKey ? -1 : 1);
      if (key !== 'Escape') return;
      this.input.value = '';
      this.restart();
      canvas.root.focus();
    });
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  paint(): void {
    const names = this.matches();
    this.canvas.highlight('found', this.view.nodesOf(names));
    const place = this.place === undefined || this.place >= names.length ? '' : `${this.place + 1}/`;
    this.count.textContent = this.input.value.trim() === '' ? '' : place + names.length;
  }

  private restart(): void {
    this.place = undefined;
    this.paint();
  }

  private step(direction: number): void {
    const names = this.matches();
    if (names.length === 0) return;
    const beforeFirst = direction > 0 ? -1 : 0;
    this.place = ((this.place ?? beforeFirst) + direction + names.length) % names.length;
    this.paint();
    void this.selection.goToState(names[this.place]);
  }

  /** The shortest names come first, so that `s1` is found before `s10`. */
  private matches(): string[] {
    const query = this.input.value.trim().toLowerCase();
    const states = query === '' ? [] : (this.view.subject?.machine.states ?? []);
    return states.filter((name) => name.toLowerCase().includes(query)).sort((a, b) => a.length - b.length);
  }
}
