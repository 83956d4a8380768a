// How the user looks at a machine. The extension keeps it, for when the panel comes back to that machine.
import type { Outlook } from '../../src/diagram/messages.js';
import type { Canvas } from './canvas.js';
import { post } from './host.js';
import type { StateView } from './state-view.js';

const PAUSE_MS = 200;

export class OutlookKeeper {
  private timer: number | undefined;
  private sent = '';

  constructor(
    private readonly canvas: Canvas,
    private readonly view: StateView,
  ) {
    canvas.onMove = () => this.keepSoon();
  }

  /** For the first drawing. */
  restore({ choices, sight }: Outlook): void {
    this.view.choices = choices;
    this.canvas.firstSight = sight;
  }

  private keepSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.keep(), PAUSE_MS);
  }

  private keep(): void {
    if (!this.canvas.drawing) return;
    const outlook = { choices: this.view.choices, sight: this.canvas.sight };
    if (this.sent !== JSON.stringify(outlook)) post({ type: 'outlook', outlook });
    this.sent = JSON.stringify(outlook);
  }
}
