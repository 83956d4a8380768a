import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Random } from '../../../../server/src/engine/base/random.js';
import { completed } from '../../../../server/src/engine/model/machine/complete.js';
import { writeKiss2, writePlainKiss2 } from '../../../../server/src/engine/output/machine/kiss2.js';
import { applyEdits } from '../../../../server/src/language/common/edits.js';
import { editTable } from '../../../../server/src/language/kiss/drawing/edit-table.js';
import { transitionTexts } from '../../../../server/src/language/kiss/drawing/wording.js';
import { alignmentEdits } from '../../../../server/src/language/kiss/fixes/alignment.js';
import { textWithCodes } from '../../../../server/src/language/kiss/recode.js';
import { modelOfText, readSource } from '../../../../server/src/language/read.js';
import { startServer } from '../../../support/language-server.js';
import { fixed, fixesOf, marked, text } from '../../../support/sources.js';
import { awkwardTable, meaningOf, soundMachine } from '../../../support/symbolic.js';

const HEAD = '.isymbols x coin button "tilt #1" | .symbols y beep "hot coffee" quiet';
const ROWS =
  'coin idle "paid up" beep | button idle idle quiet | "tilt #1" idle idle quiet | - "paid up" idle "hot coffee"';
const COFFEE = `${HEAD} | ${ROWS}`;
const MIXED = '.i 1 | .o 1 | .ilb go | .isymbols op ADD SUB MUL | 0 - a a 0 | 1 ADD a b 1 | 1 SUB a a 1 | - - b a 0';

const problemsIn = (source) => readSource(text(source), 'machine.kiss2').problems;

function edited(source, change) {
  const { edits, error } = editTable(source, change);
  assert.equal(error, undefined);
  return TextDocument.applyEdits(TextDocument.create('', 'kiss2', 1, source), edits);
}

describe('a symbolic input', () => {
  it('becomes the last inputs, and its unused codes have no row and lack none', () => {
    const machine = soundMachine(text(COFFEE));
    assert.deepEqual(machine.inputNames, ['x[1]', 'x[0]']);
    assert.deepEqual(machine.states, ['idle', 'paid up']);
    assert.deepEqual(machine.rows.map(({ input }) => input).join(' '), '00 01 10 00 01 10');
    assert.deepEqual(problemsIn(COFFEE), []);
    assert.equal(completed(machine, 'hold').rows.length, 6);
    assert.deepEqual(soundMachine(text(MIXED)).inputNames, ['go', 'op[1]', 'op[0]']);
  });

  it('gives a symbol that looks like a code that code', () => {
    const { inputSymbols } = soundMachine(text('.isymbols x a 00 1 | .o 1 | - s s 0'));
    assert.deepEqual(inputSymbols.codes, ['01', '00', '10']);
  });

  it('leaves quotes and typos in a plain table as they were', () => {
    assert.deepEqual(soundMachine(text('.i 1 | .o 1 | - "a b" 1')).states, ['"a', 'b"']);
    assert.equal(problemsIn('.i 2 | .o 1 | 0o a a 1 | 1- a a 0')[0].code, 'bad-cube');
  });

  it('is named in problems, at the right place', () => {
    const CASES = [
      [`${COFFEE} | coins idle idle beep`, 'coins', /is no symbol of 'x'; did you mean 'coin'/],
      [
        `${COFFEE} | "tilt #1" idle idle beep`,
        '"tilt #1" idle idle beep',
        /under input "tilt #1", it sets 'y' to 'beep'/,
      ],
      [`${COFFEE} | coin paid up idle beep`, 'coin paid up idle beep', /needs 4: 'x', present.*straight quotes/],
      [`${HEAD} | coin "a a" "a a" beep`, '"a a"', /no row for inputs button and "tilt #1";/],
      [MIXED, 'a', /no row for input 1 MUL;/],
      [`.isymbols z a | ${COFFEE}`, '.isymbols', /one symbolic input/],
      [COFFEE.replace('.symbols y', '.symbols x'), 'x', /another signal is named 'x'/],
      [
        COFFEE.replace('coin button "tilt #1"', 'coin=00 button=01 "tilt #1"=01'),
        '"tilt #1"=01',
        /same code as 'button'/,
      ],
    ];
    for (const [source, place, facts] of CASES) {
      const found = problemsIn(source).find(({ message }) => facts.test(message));
      assert.equal(found && marked(text(source), found.span), place, source);
    }
  });

  it('is written, formatted and given codes with any text as a name', () => {
    for (let seed = 0; seed < 60; seed++) {
      const source = awkwardTable(seed);
      const machine = soundMachine(source);
      const codes = machine.states.map((_, state) => state.toString(2).padStart(3, '0'));
      const formatted = applyEdits(source, alignmentEdits(modelOfText(source, 'm')));
      const coded = textWithCodes(source, machine, codes);
      for (const again of [writeKiss2(machine), formatted, coded]) {
        assert.deepEqual(meaningOf(soundMachine(again)), meaningOf(machine), again);
      }
      assert.deepEqual(soundMachine(coded).codes, codes);
    }
  });

  it('can be written as bits', () => {
    const plain = writePlainKiss2(soundMachine(text(COFFEE)));
    assert.match(plain, /^# The symbols of x: coin=00 button=01 "tilt #1"=10\.\n[^]*^10 paid_up idle +01$/m);
  });

  it('survives every fix', () => {
    const source = text(`${HEAD} | coin "a 1" b beep | - * * - | - b "a 1" quiet | - "b 2" b quiet | coin b b quiet`);
    const sound = source.replace('coin b b quiet\n', '');
    for (const { title, result } of [sound, text(MIXED)].flatMap(fixesOf)) {
      assert.ok(soundMachine(result), title);
    }
    assert.match(fixed(source, /line 7 win/), /^"tilt #1" b "a 1" quiet\nbutton b "a 1" quiet$/m);
    assert.match(fixed(text(MIXED), /Complete 'a'.*stay/), /^1 MUL a a 0$/m);
    assert.match(fixed(text(`${COFFEE} | "a b" idle idle beep`), /Add 'a b'/), /"tilt #1" "a b"\n/);
  });

  it('is drawn by its symbols', () => {
    const arrow = { kind: 'addTransition', from: 'paid up', to: 'paid up' };
    const looped = edited(text(COFFEE), { ...arrow, condition: 'coin || kick', outputs: 'beep' });
    assert.deepEqual(meaningOf(soundMachine(looped)).slice(4), [
      'paid up ~ button ~ idle ~ hot coffee',
      'paid up ~ coin ~ paid up ~ beep',
      'paid up ~ kick ~ paid up ~ beep',
      'paid up ~ tilt #1 ~ idle ~ hot coffee',
    ]);
    assert.deepEqual(transitionTexts(soundMachine(looped), { from: 'paid up', to: 'idle' }), [
      { condition: 'button || "tilt #1"', outputs: '"hot coffee"' },
    ]);
    const mixed = edited(text(MIXED), { ...arrow, from: 'a', to: 'b', condition: 'go && op != ADD', outputs: '' });
    assert.match(mixed, /^1 MUL a b 0\n1 SUB a b 0$/m);
    assert.match(
      editTable(text(MIXED), { ...arrow, from: 'a', to: 'b', condition: 'op < SUB', outputs: '' }).error,
      /no order/,
    );
  });

  it('keeps each drawn transition under seeded edits', () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(seed);
      let source = edited(awkwardTable(seed), { kind: 'addState', name: 'a "new" one', place: { x: 1, y: 2 } });
      source = edited(source, { kind: 'renameState', state: 'a "new" one', name: '# new' });
      source = edited(source, { kind: 'setReset', state: '# new' });
      const { states, inputSymbols, symbolColumns, places } = soundMachine(source);
      assert.deepEqual(places, [{ state: '# new', x: 1, y: 2 }]);
      const [from, to] = [0, 1].map(() => random.pick(states.filter((state) => state !== '*')));
      const [input, output] = [inputSymbols, symbolColumns[0]].map(({ symbols }) => random.pick(symbols));
      const typed = { condition: `x == ${JSON.stringify(input)}`, outputs: `y=${JSON.stringify(output)}` };
      const machine = soundMachine(edited(source, { kind: 'addTransition', from, to, ...typed }));
      assert.ok(meaningOf(machine).includes([from, input, to, output].join(' ~ ')), source);
      assert.equal(machine.rows.length, states.length * inputSymbols.symbols.length);
    }
  });

  it('is explained, completed and renamed in the editor', async () => {
    const server = await startServer();
    try {
      const document = await server.open(text(COFFEE));
      const at = (line, character) => ({ position: { line, character } });
      const labelsAt = async (place) => (await document.request('completion', place)).items.map(({ label }) => label);
      assert.match((await document.request('hover', at(4, 7))).contents.value, /tilt #1.*code `10`, read by 1 row/);
      assert.deepEqual(await labelsAt(at(2, 1)), ['coin', 'button', '"tilt #1"']);
      assert.deepEqual(await labelsAt(at(4, 10)), ['idle', '"paid up"', '*']);
      assert.deepEqual(await labelsAt(at(5, 17)), ['beep', '"hot coffee"', 'quiet']);
      await document.apply(await document.request('rename', { ...at(4, 2), newName: 'tilt' }));
      await document.apply(await document.request('rename', { ...at(2, 6), newName: 'at rest' }));
      assert.equal(document.text, text(COFFEE).replaceAll('"tilt #1"', 'tilt').replaceAll('idle', '"at rest"'));
      assert.deepEqual(document.diagnostics, []);
    } finally {
      await server.stop();
    }
  });
});
