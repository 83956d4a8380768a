// What the user picks is remembered and writes no settings file. It holds until that setting changes.
import type { ParameterValues } from '../../../server/src/engine/model/parameters.js';
import { checkedSettings, objectionTo, type SettingName, type Settings } from './settings.js';

export const SECTION = 'fsmith.synthesis';

/** What suits one machine and not the next. The device, the language and the like hold for the whole workspace. */
export const OF_ONE_FILE: readonly SettingName[] = ['arch', 'encoding', 'module'];

/** The part of a Memento that is needed. */
export interface Store {
  keys(): readonly string[];
  get<Value>(key: string): Value | undefined;
  update(key: string, value: unknown): PromiseLike<void>;
}

interface Picked {
  readonly value: unknown;
  /** The setting's value at that time. */
  readonly instead: unknown;
}

/** The picks as one file sees them: its own, then those of the workspace, then the settings. */
export class Picks {
  constructor(
    private readonly store: Store,
    private readonly address: string,
    private readonly configured: (name: SettingName) => unknown,
  ) {}

  settings(): Settings {
    return checkedSettings((name) => {
      const keys = OF_ONE_FILE.includes(name) ? [this.ownKey(name)] : [this.ownKey(name), sharedKey(name)];
      const holds = (picked: Picked | undefined): boolean =>
        picked !== undefined && picked.instead === this.configured(name) && !objectionTo(name, picked.value);
      const picked = keys.map((key) => this.store.get<Picked>(key)).find(holds);
      return picked ? picked.value : this.configured(name);
    });
  }

  async remember(name: SettingName, value: unknown): Promise<void> {
    if (OF_ONE_FILE.includes(name)) return this.rememberForFile(name, value);
    // Accepting what was applied to this file must not spread it to the others.
    if (this.settings()[name] === value) return;
    await this.store.update(this.ownKey(name), undefined);
    await this.store.update(sharedKey(name), this.picked(name, value));
  }

  async rememberForFile(name: SettingName, value: unknown): Promise<void> {
    await this.store.update(this.ownKey(name), this.picked(name, value));
  }

  /** The values that the user gave for this file, of whatever method. */
  parameters(): ParameterValues {
    return this.store.get<ParameterValues>(this.ownKey('parameters')) ?? {};
  }

  /** An empty value brings the default back. */
  async rememberParameter(name: string, value: string): Promise<void> {
    const entries = Object.entries({ ...this.parameters(), [name]: value }).filter(([, text]) => text !== '');
    await this.store.update(this.ownKey('parameters'), Object.fromEntries(entries));
  }

  /** Those of this flowchart that are to be parameters of its HDL. */
  constants(): readonly string[] {
    return this.store.get<string[]>(this.ownKey('constants')) ?? [];
  }

  async rememberConstants(names: readonly string[]): Promise<void> {
    await this.store.update(this.ownKey('constants'), names);
  }

  /** Other files keep their own. */
  async forget(): Promise<void> {
    for (const { key, address = this.address } of storedPicks(this.store)) {
      if (address === this.address) await this.store.update(key, undefined);
    }
  }

  private picked(name: SettingName, value: unknown): Picked {
    return { value, instead: this.configured(name) };
  }

  private ownKey(name: SettingName | 'parameters' | 'constants'): string {
    return `${sharedKey(name)} ${this.address}`;
  }
}

/** Takes the picks of a file, or of all in a folder, to a new address. Without one they are dropped. */
export async function movePicks(store: Store, from: string, to?: string): Promise<void> {
  const moving = storedPicks(store).filter(({ address }) => `${address}/`.startsWith(`${from}/`));
  const updates = moving.flatMap(({ key }) => [
    ...(to === undefined
      ? []
      : [
          store.update(
            key.replace(` ${from}`, () => ` ${to}`),
            store.get(key),
          ),
        ]),
    store.update(key, undefined),
  ]);
  await Promise.all(updates);
}

function sharedKey(name: string): string {
  return `${SECTION}.${name}`;
}

/** An address holds no space. */
function storedPicks(store: Store): { key: string; address?: string }[] {
  return store
    .keys()
    .filter((key) => key.startsWith(`${SECTION}.`))
    .map((key) => ({ key, address: key.split(' ').at(1) }));
}
