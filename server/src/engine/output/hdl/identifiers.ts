import { PRIMITIVE_NAMES, VERILOG_RESERVED, VHDL_RESERVED } from './keywords.js';
import { plainSpelling } from './spelling.js';

/** What a language takes as a name. Every language takes a letter followed by a `plainSpelling`. */
export interface NameRules {
  readonly language: string;
  readonly legal: RegExp;
  /** `legal` in words. */
  readonly spelling: string;
  readonly reserved: readonly string[];
  readonly ignoresCase: boolean;
  /** A name inside a module would hide the module's own. */
  readonly hidesModule?: boolean;
}

export const VERILOG_NAMES: NameRules = {
  language: 'Verilog and SystemVerilog',
  legal: /^[A-Za-z_]\w*$/,
  spelling: 'made of A-Z, a-z, 0-9 and _, and does not begin with a digit',
  reserved: [...VERILOG_RESERVED, ...PRIMITIVE_NAMES],
  ignoresCase: false,
};

export const VHDL_NAMES: NameRules = {
  language: 'VHDL',
  legal: /^[A-Za-z](_?[A-Za-z0-9])*$/,
  spelling: 'made of A-Z, a-z and 0-9 with single underscores between them, and begins with a letter',
  reserved: [...VHDL_RESERVED, ...PRIMITIVE_NAMES],
  ignoresCase: true,
  hidesModule: true,
};

/** BLIF, PLA and bench files have few keywords, but their readers split at different punctuation. */
export const NETLIST_NAMES: NameRules = {
  language: 'BLIF',
  legal: /^\w+(\[\d+\])?$/,
  spelling: 'made of A-Z, a-z, 0-9 and _',
  reserved: ['INPUT', 'OUTPUT'],
  ignoresCase: false,
};

/** For logic that came as BLIF or PLA. Other tools match its ports with the source's by name, so any word stays. */
export const KEPT_NAMES: NameRules = { ...NETLIST_NAMES, legal: /^(?!\.)[^\s#\p{C}]+(?<!\\)$/u, reserved: [] };

/** Tools cut or refuse names somewhere past 255 characters. */
export const LONGEST_NAME = 200;
/** A changed name leaves room for an affix and a number. */
const LONGEST_STEM = LONGEST_NAME - 20;

/** What is added to a name that cannot stand as it is. */
export interface Affixes {
  /** For a name that does not begin with a letter and, without a `suffix`, for one that is taken. */
  readonly prefix: string;
  readonly suffix?: string;
}

/** Hands out legal names, each different from all before it. */
export class Namespace {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(private readonly rules: NameRules) {
    this.taken = new Set(rules.reserved.map((word) => this.key(word)));
  }

  /** Names that can stand as they are go first, so that no changed name takes the place of one. */
  claimAll(names: readonly string[], affixesOf: (index: number) => Affixes): string[] {
    return names
      .map((name) => this.take(name))
      .map((name, index) => name ?? this.claim(names[index], affixesOf(index)));
  }

  /** Without affixes, for names of our own, a clash is settled by a number. */
  claim(name: string, affixes?: Affixes): string {
    const unchanged = this.take(name);
    if (unchanged !== undefined) return unchanged;
    const plain = plainSpelling(name).slice(0, LONGEST_STEM).replace(/_$/, '');
    const prefixed = [affixes?.prefix ?? 'n', plain].filter(Boolean).join('_');
    if (!/^[A-Za-z]/.test(plain)) return this.numbered(prefixed);
    if (!affixes) return this.numbered(plain);
    return this.take(plain) ?? this.numbered(affixes.suffix ? `${plain}_${affixes.suffix}` : prefixed);
  }

  /** Keeps later names from being this one, whether or not it is taken already. */
  reserve(name: string): void {
    this.taken.add(this.key(name));
  }

  private numbered(stem: string): string {
    for (let count = this.counts.get(this.key(stem)) ?? 1; ; count++) {
      const name = this.take(count === 1 ? stem : `${stem}_${count}`);
      if (name === undefined) continue;
      this.counts.set(this.key(stem), count);
      return name;
    }
  }

  private take(name: string): string | undefined {
    if (name.length > LONGEST_NAME || !this.rules.legal.test(name) || this.taken.has(this.key(name))) return undefined;
    this.taken.add(this.key(name));
    return name;
  }

  private key(name: string): string {
    return nameKey(name, this.rules);
  }
}

/** The same for names that the language cannot tell apart. */
export function nameKey(name: string, { ignoresCase }: NameRules): string {
  return ignoresCase ? name.toLowerCase() : name;
}
