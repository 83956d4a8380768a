import { withColumn, type Bits } from '../../../server/src/engine/model/machine/cube.js';
import { bitsOfPort, valueOfPort, type NamedPort } from '../../../server/src/engine/model/machine/named-ports.js';
import type { SymbolColumn } from '../../../server/src/engine/model/machine/symbols.js';
import { bitsOfValue } from '../../../server/src/engine/model/vectors/stimulus.js';
import { button, element } from '../dom.js';

export interface InputActions {
  /** `change` is given the present inputs, and may throw an InputError. */
  readonly set: (change: (held: Bits) => Bits) => void;
  readonly toggleReset: () => void;
}

/** A button for each input of one bit, a field for each vector, and a list for symbols. */
export class InputBar {
  readonly root = element('div', { class: 'inputs', role: 'group', 'aria-label': 'Inputs' });
  private readonly reset = button('reset', 'Assert the reset in this clock', () => this.actions.toggleReset());
  private controls: (HTMLButtonElement | HTMLInputElement | HTMLSelectElement)[] = [];
  private portsKey = '';

  constructor(private readonly actions: InputActions) {}

  /** The controls are reused, so that one of them can keep the keyboard. */
  paint(ports: readonly NamedPort[], held: Bits, isReset: boolean): void {
    if (this.portsKey !== JSON.stringify(ports)) {
      this.portsKey = JSON.stringify(ports);
      this.controls = ports.map((port) =>
        isBit(port) ? this.toggle(port) : port.symbols ? this.list(port, port.symbols) : this.field(port),
      );
      const labelled = this.controls.map((control, place) =>
        isBit(ports[place]) ? control : element('label', {}, `${ports[place].name}=`, control),
      );
      this.root.replaceChildren(...labelled, this.reset);
    }
    for (const [place, port] of ports.entries()) {
      if (isBit(port)) this.controls[place].ariaPressed = String(held[port.start] === '1');
      else this.controls[place].value = port.symbols ? bitsOfPort(port, held) : valueOfPort(port, held);
    }
    this.reset.ariaPressed = String(isReset);
  }

  private toggle({ name, start }: NamedPort): HTMLButtonElement {
    const flip = (held: Bits): Bits => withColumn(held, start, held[start] === '1' ? '0' : '1');
    return Object.assign(
      button(name, 'Set or clear this input', () => this.actions.set(flip)),
      { ariaLabel: name },
    );
  }

  private list({ name, start, width }: NamedPort, { symbols, codes }: SymbolColumn): HTMLSelectElement {
    const options = symbols.map((symbol, place) => element('option', { value: codes[place] }, symbol));
    const list = element('select', { 'aria-label': name }, ...options);
    const chosen = (held: Bits): Bits => held.slice(0, start) + list.value + held.slice(start + width);
    list.addEventListener('change', () => this.actions.set(chosen));
    return list;
  }

  private field(port: NamedPort): HTMLInputElement {
    const { name, start, width } = port;
    const most = String((1n << BigInt(width)) - 1n);
    const field = element('input', {
      'aria-label': name,
      title: `0 to ${most}; also as 0x1f or 0b101`,
      size: String(Math.max(3, most.length)),
      spellcheck: 'false',
    });
    const entered = (held: Bits): Bits =>
      held.slice(0, start) + bitsOfValue(field.value.trim(), port) + held.slice(start + width);
    field.addEventListener('change', () => this.actions.set(entered));
    return field;
  }
}

function isBit({ width, symbols }: NamedPort): boolean {
  return width === 1 && !symbols;
}
