// Seeded mutations for every small parser. Tables and flowcharts have theirs beside their other tests, in
// test/language.
import assert from 'node:assert/strict';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { named } from '../../server/src/engine/base/named.js';
import { Random } from '../../server/src/engine/base/random.js';
import { GENERATORS } from '../../server/src/engine/catalog/generators.js';
import { itemsIn } from '../../server/src/engine/features/generators/generator.js';
import { readBench } from '../../server/src/engine/features/testing/circuit/read-bench.js';
import { parseOperators } from '../../server/src/engine/methods/datapath/codes/operators.js';
import { evaluateFormula } from '../../server/src/engine/methods/equations/parse.js';
import { parseSymbols } from '../../server/src/engine/methods/fabric/symbols.js';
import { parseGates } from '../../server/src/engine/methods/min-depth/gate-set.js';
import { wordAlgebra } from '../../server/src/engine/model/circuit/algebra.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { readStimuli, readTests } from '../../server/src/engine/model/vectors/read.js';
import { decode } from '../../server/src/language/common/decode.js';
import { readSource } from '../../server/src/language/read.js';
import { machineOf } from '../support/machines.js';

const TRIALS = Number(process.env.FSMITH_FUZZ ?? 300);
const MACHINE = machineOf('0- a a 0\n1- a b 1\n-- b a -');
const TABLE = '.i 1\n.o 1\n.symbols op:2 A B\n0 a é 0 A # ü\n1 a a 1 B\n- é a - -\n.code a 0\n.code é 1\n';
const STRANGERS = [
  ...'()[]{}"\\,;:=#-*|^!01x \n\r\0',
  '',
  '->',
  '99999999999',
  '\ud800',
  '😀',
  '__proto__',
  'constructor',
];

const generated = (kind, parameters) => (text) => {
  const items = itemsIn(text, String);
  return items.length > 0 && named(GENERATORS, kind, 'kind').generate({ items, parameters, effort: 'quick', seed: 1 });
};

/** A sound text, and what reads it. */
const PARSERS = {
  vectors: ['x y\nreset\n00 0 # c\n10,1\nload 1\n01 -\nunload 0\n', (text) => readTests(text, 'f', MACHINE)],
  suites: [
    '{"format": "fsmith-tests", "version": 1, "sequences": [{"inputs": ["00", "10"], "outputs": ["0", "-"]}]}',
    (text) => readTests(text, 'f', MACHINE),
  ],
  'typed sequences': ['["00", "10"] reset 11; 01', (text) => readStimuli(text, undefined, MACHINE)],
  spreadsheets: [
    'Title\n,x[1],x[0],y,rst,note\n,bit,bit,bit\n0,1.0,0,-,0,"a,\n#b"\n',
    (text) => readStimuli(text, 'f', MACHINE),
  ],
  netlists: [
    'INPUT(a)\nOUTPUT(y)\nq = DFF(n)\nn = NAND(a, q)\ny = XOR(n, q) # c\n',
    (text) => readBench(text, 'f', 'f'),
  ],
  patterns: ['s = ^([1-][01])+|[00]{2}\n[11]?.', generated('detector')],
  'patterns of letters': ['a(b|c)*; z = ()|b{1,2}', generated('detector', { model: 'moore' })],
  traces: ['0110 -> 0-01\n10 -> 10; 11 -> 1-', generated('traces')],
  'padded traces': ['go,wait -> on,off\ngo,go -> off,-', generated('traces', { pad: 'yes' })],
  formulas: [
    '!(a & b) ^ a | 1',
    (text) =>
      evaluateFormula(
        wordAlgebra,
        text,
        new Map([
          ['a', 1],
          ['b', 2],
        ]),
      ),
  ],
  'symbol lists': ['START j2 !x1 x2 OR x3 END START j1 1 END', parseSymbols],
  operators: ['+9, &1000, ^0x4 <<1', (text) => parseOperators(text, 4)],
  'gate sets': ['nand2,nor3:2,aoi21:2,not', parseGates],
};

/** A sound text of each imported format. */
const IMPORTED = {
  'a.csv':
    'Title\nstate,code,go,op[1:0],next,y,"k (A=0, B=1)",reset state,notes\n' +
    'a,0b0,0,0b1-,b,1,A,,"x\ny"\n,,1,x,,0,B,,\nb,1,-,01,a,-,-,yes,\n',
  'a.pla': '.i 3\n.o 2\n.ilb a b c\n.ob f g\n.type fdr\n.p 3\n01- 1~\n1-2|04\n0 0 1 -0\n.e\n',
  'a.blif':
    '.model m\n.inputs a \\\n b\n.outputs y\n.names a b n\n1- 0\n.names n a y\n01 1\n.exdc\n.names a y\n1 1\n.end\n',
};

function mutated(text, random) {
  let result = text;
  for (let count = 1 + random.below(3); count > 0; count--) {
    const [at, from] = [random.below(result.length + 1), random.below(text.length)];
    const piece = random.pick([random.pick(STRANGERS), text.slice(from, from + random.below(8))]);
    result = result.slice(0, at) + piece + result.slice(at + random.pick([0, 1, random.below(10)]));
  }
  return result;
}

function assertReadOrRefused(parse, text) {
  try {
    parse(text);
  } catch (error) {
    assert.ok(isInputError(error), `${JSON.stringify(text.slice(0, 200))}: ${error.stack}`);
    assert.doesNotMatch(error.message, /undefined|NaN|\[object/, JSON.stringify(text.slice(0, 200)));
  }
}

describe('damaged text', () => {
  for (const [name, [sound, parse]] of Object.entries(PARSERS)) {
    it(`is read or refused with a message, for ${name}`, () => {
      parse(sound);
      const random = new Random(name.length);
      for (let trial = 0; trial < TRIALS; trial++) assertReadOrRefused(parse, mutated(sound, random));
      for (const opening of '([{!"') assertReadOrRefused(parse, opening.repeat(20_000) + sound);
    });
  }

  for (const [name, sound] of Object.entries(IMPORTED)) {
    it(`gives a machine or a located error, for ${name}`, () => {
      assert.ok(!readSource(sound, name).problems.some(isError));
      const random = new Random(name.length);
      for (let trial = 0; trial < TRIALS; trial++) {
        const text = mutated(sound, random);
        const { machine, problems } = readSource(text, name);
        const fits = ({ input, output }) =>
          input.length === machine.inputCount && output.length === machine.outputCount;
        assert.ok(problems.some(isError) || machine.rows.every(fits), JSON.stringify(text));
        for (const { message, span } of problems) {
          assert.ok(
            span.line >= 1 && span.column >= 1 && !/undefined|NaN|\[object/.test(message),
            JSON.stringify(text),
          );
        }
      }
    });
  }

  it('gives a machine or an error, whichever bytes of a table are wrong', () => {
    const random = new Random(1);
    for (let trial = 0; trial < TRIALS; trial++) {
      const bytes = Buffer.from(mutated(TABLE, random), random.pick(['utf8', 'utf16le', 'latin1']));
      for (let count = random.below(3); count > 0; count--) bytes[random.below(bytes.length)] = random.below(256);
      const decoded = decode(bytes);
      const { machine, problems } = decoded.text === undefined ? decoded : readSource(decoded.text, '');
      assert.ok(machine || problems.some(isError), bytes.toString('hex'));
    }
  });
});
