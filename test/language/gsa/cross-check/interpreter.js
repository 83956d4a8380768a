// Runs a program as the manual describes it. It knows no states or counters: a generator yields each clock's outputs.
import { OUTPUT_COUNT } from './programs.js';

/** In a branch, an output that nothing in that branch sets. */
const UNDRIVEN = '.';
/** An output that two branches drive both ways. */
export const CLASH = 'x';

/** The outputs in each clock from reset. */
export function interpret(program, inputs) {
  const interpreter = new Interpreter(program, inputs);
  const clocks = interpreter.run();
  const outputs = inputs.map((_, now) => {
    Object.assign(interpreter, { now, isAfterStep: true });
    return clocks.next().value;
  });
  return program.marking === 'moore' ? [interpreter.defaults, ...outputs.slice(0, -1)] : outputs;
}

/** One output of a fork, from what its branches give it. */
function resolved(bits, otherwise) {
  if (bits.includes('0') && bits.includes('1')) return CLASH;
  return [CLASH, '0', '1', '-'].find((bit) => bits.includes(bit)) ?? otherwise;
}

function withSettings(outputs, settings) {
  const set = (word, { column, bits }) => word.slice(0, column) + bits + word.slice(column + bits.length);
  return settings.reduce(set, outputs);
}

class Interpreter {
  now = 0;
  /** No condition has been tested since the last step. */
  isAfterStep = false;

  constructor(program, inputs) {
    this.program = program;
    this.inputs = inputs;
    this.defaults = withSettings('0'.repeat(OUTPUT_COUNT), program.defaults);
  }

  *run() {
    for (;;) {
      this.isAfterStep = false;
      yield* this.block(this.program.body, this.defaults);
      if (this.program.marking === 'moore' || !this.isAfterStep) yield this.defaults;
    }
  }

  holds(test) {
    this.isAfterStep = false;
    return test.holds(this.inputs[this.now]);
  }

  /** Gives the word by which the block was left early, if it was. */
  *block(statements, defaults) {
    for (const statement of statements ?? []) {
      const left = yield* this.statement(statement, defaults);
      if (left) return left;
    }
  }

  *statement(statement, defaults) {
    const { kind, test, count, settings, body, otherwise } = statement;
    switch (kind) {
      case 'do':
      case 'for':
        for (let done = 0; done < (count?.value ?? 1); done++) yield withSettings(defaults, settings);
        return;
      case 'wait':
        while (!this.holds(test)) yield defaults;
        return;
      case 'timeout':
        for (let done = 0; done < count.value; done++) {
          if (this.holds(test)) return;
          yield defaults;
        }
        return yield* this.block(body, defaults);
      case 'if':
        return yield* this.block(this.holds(test) ? body : otherwise, defaults);
      case 'switch': {
        const taken = statement.cases.find(({ values }) => values.some((value) => this.holds(value)));
        return yield* this.block(taken?.body ?? otherwise, defaults);
      }
      case 'with':
        return yield* this.block(body, withSettings(defaults, settings));
      case 'call':
        return (yield* this.block(this.program.subchart, defaults)) === 'end' ? 'end' : undefined;
      case 'fork':
        return yield* this.fork(statement.branches, defaults);
      case 'while':
      case 'loop':
      case 'repeat':
        return yield* this.passes(statement, defaults);
      default:
        return kind;
    }
  }

  *fork(branches, defaults) {
    const running = branches.map((branch) => this.block(branch, UNDRIVEN.repeat(OUTPUT_COUNT)));
    for (;;) {
      const words = running.map((branch) => branch.next().value).filter((word) => word !== undefined);
      if (words.length === 0) return;
      const bitsAt = (column) => words.map((word) => word[column]);
      yield Array.from(defaults, (bit, column) => resolved(bitsAt(column), bit)).join('');
    }
  }

  *passes({ test, count, body }, defaults) {
    for (let done = 0; done < (count?.value ?? Infinity) && (!test || this.holds(test)); done++) {
      const began = this.now;
      const left = yield* this.block(body, defaults);
      if (left === 'break') return;
      if (left && left !== 'continue') return left;
      // Going round without a step waits for a clock.
      if (!count && this.now === began) yield defaults;
    }
  }
}
