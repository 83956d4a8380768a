// Random programs in the whole flowchart language, as trees. Conditions and values carry their text and their meaning.
import { range } from '../../../../server/src/engine/base/collections.js';

/** Every program has the inputs go and op[2:0], and the outputs y, cs_n and cmd[2:0]. A field is a run of columns. */
export const INPUT_COUNT = 4;
export const OUTPUT_COUNT = 5;
const field = (text, column, width) => ({ text, column, width });
const INPUT_BITS = [field('go', 0, 1), field('op[2]', 1, 1), field('op[0]', 3, 1)];
const INPUT_VECTORS = [field('op', 1, 3), field('op[2:1]', 1, 2), field('op[1:0]', 2, 2)];
const OUTPUTS = [field('y', 0, 1), field('cs_n', 1, 1), field('cmd', 2, 3)];
const CMD_PARTS = [OUTPUTS[2], OUTPUTS[2], field('cmd[2:1]', 2, 2), field('cmd[0]', 4, 1)];

const RELATIONS = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const SIMPLE = ['do', 'do', 'do', 'for', 'for', 'wait'];
const NESTING = ['if', 'switch', 'while', 'loop', 'with', 'with', 'timeout', 'timeout', 'repeat', 'repeat', 'repeat'];

const FORKING = [...NESTING, 'fork', 'fork', 'fork'];

export function randomProgram(random, { hasForks = false } = {}) {
  const k = 1 + random.below(9);
  const maker = new Maker(random, k, hasForks ? FORKING : NESTING);
  const defaults = OUTPUTS.map((output) => maker.setting(output, false));
  // A branch may call the sub-chart, and no `end` may leave a branch.
  const subchart = maker.block(1, { leaves: hasForks ? ['return'] : ['return', 'end'], calls: [] });
  const main = { leaves: ['end'], calls: ['call'] };
  const core = () => (hasForks ? maker.fork(main) : maker.statement(random.pick(NESTING), 2, main));
  const body = [...maker.block(hasForks ? 1 : 2, main), core(), ...maker.block(0, main)];
  return { k, marking: random.pick(['mealy', 'moore']), defaults, subchart, body };
}

const bitsOf = (input, { column, width }) => input.slice(column, column + width);

class Maker {
  /** `k` is the value of the constant K. */
  constructor(random, k, nesting) {
    this.random = random;
    this.k = k;
    this.nesting = nesting;
  }

  /** Alone, or in something that loops or gives defaults. */
  fork(around) {
    const fork = this.statement('fork', 1, around);
    const kind = this.random.pick(['fork', 'repeat', 'repeat', 'while', 'with']);
    if (kind === 'fork') return fork;
    const outer = this.statement(kind, 0, around);
    return { ...outer, body: [fork, ...outer.body] };
  }

  block(depth, around) {
    const { random } = this;
    const kinds = [...SIMPLE, ...around.calls, ...(depth > 0 ? this.nesting : [])];
    const statements = range(random.below(8) && 1 + random.below(2)).map(() =>
      this.statement(random.pick(kinds), depth - 1, around),
    );
    return around.mayLeave && around.leaves.length > 0 && random.below(3) === 0
      ? [...statements, { kind: random.pick(around.leaves) }]
      : statements;
  }

  statement(kind, depth, around) {
    const { random } = this;
    const branch = () => this.block(depth, { ...around, mayLeave: true });
    const leaves = [...around.leaves, 'break', 'continue', 'break', 'continue'];
    const pass = () => this.block(depth, { ...around, leaves, mayLeave: random.below(4) === 0 });
    const optional = () => (random.below(2) ? branch() : undefined);
    switch (kind) {
      case 'do':
        return { kind, settings: this.settings() };
      case 'for':
        return { kind, settings: this.settings(), count: this.count(9) };
      case 'wait':
        return { kind, test: this.condition() };
      case 'timeout':
        return { kind, test: this.condition(), count: this.count(6), body: branch() };
      case 'if':
        return { kind, test: this.condition(), body: branch(), otherwise: optional() };
      case 'switch': {
        const subject = random.pick(INPUT_VECTORS);
        const values = () => range(1 + random.below(2)).map(() => this.match(subject));
        const cases = range(1 + random.below(3)).map(() => ({ values: values(), body: branch() }));
        return { kind, subject: subject.text, cases, otherwise: optional() };
      }
      case 'while':
        return { kind, test: this.condition(), body: pass() };
      case 'loop': {
        // It starts with a step, so that it never has to wait, and it can be left.
        const exit = { kind: 'if', test: this.condition(), body: [{ kind: 'break' }] };
        return { kind, body: [{ kind: 'do', settings: this.settings() }, exit, ...pass()] };
      }
      case 'repeat':
        return { kind, count: this.count(4), body: pass() };
      case 'with':
        return { kind, settings: [this.setting(random.pick([...OUTPUTS, ...CMD_PARTS]), false)], body: branch() };
      case 'fork': {
        const inside = { leaves: [], calls: random.below(3) === 0 ? around.calls : [] };
        return { kind, branches: range(random.below(6) === 0 ? 3 : 2).map(() => this.block(depth, inside)) };
      }
      case 'call':
        return { kind };
    }
  }

  count(most) {
    const value = 1 + this.random.below(most);
    return { value, text: this.number(value) };
  }

  number(value) {
    const offset = value - this.k;
    const fromK = offset < 0 ? `K - ${-offset}` : `K + ${offset}`;
    const forms = [
      `${value}`,
      `0x${value.toString(16)}`,
      `0b${value.toString(2)}`,
      fromK,
      `(${value} * K + K - 1) / K`,
    ];
    return this.random.pick(forms);
  }

  /** A number or, where `mayBeOpen`, sometimes a pattern. */
  value(width, mayBeOpen) {
    const digits = mayBeOpen && this.random.below(4) === 0 ? '01-' : '01';
    const bits = range(width)
      .map(() => this.random.pick(digits))
      .join('');
    return { bits, text: bits.includes('-') ? `0b${bits}` : this.number(parseInt(bits, 2)) };
  }

  settings() {
    const targets = [OUTPUTS[0], OUTPUTS[1], this.random.pick(CMD_PARTS)];
    return targets.filter(() => this.random.below(2)).map((target) => this.setting(target, true));
  }

  setting({ text: name, column, width }, isInStep) {
    const { bits, text } = this.value(width, isInStep);
    if (bits === '1' && isInStep) return { column, bits, text: name };
    return { column, bits, text: `${name} = ${/^-+$/.test(bits) ? '-' : text}` };
  }

  match(subject) {
    const { bits, text } = this.value(subject.width, true);
    const pattern = new RegExp(bits.replaceAll('-', '.'));
    return { text, holds: (input) => pattern.test(bitsOf(input, subject)) };
  }

  condition(depth = 2) {
    const { random } = this;
    const kind = random.pick(['bit', 'bit', 'relation', 'match', ...(depth > 0 ? ['!', '&&', '||'] : [])]);
    const subject = random.pick(kind === 'bit' ? INPUT_BITS : INPUT_VECTORS);
    if (kind === 'bit') return { text: subject.text, holds: (input) => bitsOf(input, subject) === '1' };
    if (kind === 'match') {
      const [{ text, holds }, relation] = [this.match(subject), random.pick(['==', '!='])];
      return { text: `${subject.text} ${relation} ${text}`, holds: (input) => RELATIONS[relation](holds(input), true) };
    }
    if (kind === 'relation') {
      const [value, relation] = [random.below(2 ** subject.width), random.pick(Object.keys(RELATIONS))];
      const holds = (input) => RELATIONS[relation](parseInt(bitsOf(input, subject), 2), value);
      return { text: `${subject.text} ${relation} ${this.number(value)}`, holds };
    }
    const [a, b] = [this.condition(depth - 1), this.condition(depth - 1)];
    if (kind === '!') return { text: `!(${a.text})`, holds: (input) => !a.holds(input) };
    const holds = (input) => (kind === '&&' ? a.holds(input) && b.holds(input) : a.holds(input) || b.holds(input));
    return { text: `(${a.text} ${kind} ${b.text})`, holds };
  }
}
