import assert from 'node:assert/strict';
import { readStimuli, readTests } from '../../../../server/src/engine/model/vectors/read.js';

const PUMP = {
  inputCount: 3,
  outputCount: 3,
  inputNames: ['run', 'mode[1]', 'mode[0]'],
  outputNames: ['busy', 'valve[1]', 'valve[0]'],
  symbolColumns: [{ name: 'valve', symbols: ['SHUT', 'WIDE'], codes: ['00', '10'] }],
};
const GATE = { inputCount: 2, outputCount: 2, inputNames: ['key', 'door'], outputNames: ['bolt', 'lamp'] };

const read = (text, signals) =>
  readTests(text, 'f', signals).tests.map(({ clocks }) =>
    clocks.map(({ input, output }) => `${input}/${output ?? '?'}`).join(' '),
  );

describe('vectors under a heading', () => {
  const HEAD = 'run,mode,busy,valve';
  const ROWS = '1,01,0,10\n0,10,1,00';
  const SHEETS = {
    'a column for each port': 'run mode busy valve\n1 01 0 10\n0 10 1 00',
    'ranges in either direction': 'run,mode[0:1],busy,valve[1:0]\n1,10,0,10\n0,01,1,00',
    symbols: `${HEAD}\n1,01,0,WIDE\n0,10,1,SHUT`,
    'titles and units': `Pump: run 2\nMade by hand, in May\n,,,\n${HEAD}\nbit,[2 bits],-,(code)\n${ROWS}`,
    'groups above the names': `Inputs,,Outputs,\n${HEAD}\n${ROWS}`,
    'units in the names': `Run (bit),Mode (2 bits),Busy [out],Valve\n${ROWS}`,
    remarks: `Why,${HEAD},Note\n"load, then #2",1,01,0,10,"a ""b""\n1,11,1,11"\nload,0,10,1,00,see //3`,
    'remarks after blanks': 'run mode busy valve note\n1 01 0 10 the first\n0 10 1 00',
    'numbered rows': `#,${HEAD}\n0,1,01,0,10\n1,0,10,1,00`,
    'a data frame': `,${HEAD}\n0,1.0,01,False,10.0\n1,0.0,10,True,00`,
    exponents: `${HEAD}\n1.000e+00,01,0E+00,10\n0,10,1,00`,
    'a fenced block': `\`\`\`csv\n${HEAD}\n${ROWS}\n\`\`\`\n`,
    'dashes for units': `${HEAD}\n-,,-,-\n${ROWS}`,
    'decimal commas': 'run;mode;busy;valve\n1,0;01;0,0;10\n0,0;10;1,0;00',
    'guarded zeros': `${HEAD}\n1,="01",0,10\n0,10,1,'00`,
    'a Markdown table': '| run | mode | busy | valve |\n|---|---|---|---|\n| 1 | 01 | 0 | 10 |\n| 0 | 10 | 1 | 00 |',
    'rows aligned by hand': 'run\tmode\tbusy\tvalve\n1\t\t01 | 0 10  # first\n#0 00 0 00\n0,10,1,00',
    'a heading that is repeated': `${HEAD}\n1,01,0,10\n${HEAD}\n0,10,1,00`,
    'what simulate prints': 'clock state input output next line\n1 a 101 010 b 4\n2 b 010 100 a 5,6',
  };
  for (const [name, text] of Object.entries(SHEETS)) {
    it(`reads ${name}`, () => assert.deepEqual(read(text, PUMP), ['101/010 010/100']));
  }

  it('does not look at outputs that have no column, and takes none from empty cells', () => {
    assert.deepEqual(read('run,mode,valve\n1,01,10\n1,01,-\n1,01,', PUMP), ['101/-10 101/--- 101/?']);
  });

  it('starts a test at a reset in a column or a row', () => {
    for (const text of [
      'rst,key,door\n1,0,0\n1,,\n0,0,1\n1,0,0\n,1,0',
      'key,door,reset_n\n0,1,1\n0,0,0\n1,0,1',
      'n,key,door\n1,0,1\n2,reset,\n3,1,0',
    ]) {
      assert.deepEqual(read(text, GATE), ['01/?', '10/?']);
    }
  });

  it('takes no row with an x for a heading, and numbers for names', () => {
    assert.deepEqual(read('1 1 x 0', GATE), ['11/-0']);
    assert.deepEqual(read('2,1\n0,1', { inputCount: 2, outputCount: 0, inputNames: ['1', '2'] }), ['10/?']);
  });

  it('tells the keyword from an input that is named reset', () => {
    const signals = { inputCount: 1, outputCount: 1, inputNames: ['reset'], outputNames: ['q'] };
    assert.deepEqual(read('reset\n1 0', signals), ['1/0']);
    assert.deepEqual(read('q,reset\n0,1', signals), ['1/0']);
  });

  const MISTAKES = [
    ['key,door\n#N/A,0\n0,1', /^f:2: a cell holds #N\/A/],
    ['key,door\n0,1\n#DIV/0!,#DIV/0!', /^f:3: a cell holds #DIV\/0!/],
    ['key;door;bolt;lamp\n0;1;#ARVO!;#ARVO!', /^f:2: a cell holds #ARVO!/],
    ['key;door\n#¡VALOR!;1\n0;1', /^f:2: a cell holds #¡VALOR!/],
    ['key,door\n0,1\n####,1', /^f:3: a cell holds ####/],
    ['01\n#REF!\n10', /^f:2: a cell holds #REF!/],
    ['01\t#N/A', /^f:1: a cell holds #N\/A/],
    ['key,door\nnan,nan\n0,1', /^f:2: 'nan' is no value of key/],
    ['key,door\n0.5,1', /^f:2: '0.5' is no value of key/],
    [',key,door\n0,1,', /^f:2: a cell is empty, under door/],
    ['key;door;bolt;lamp\n1,0;0,0;1,0;', /^f:2: a cell is empty, under lamp/],
    ['key,door\n0,1,1', /^f:2: the heading names 2 columns/],
    ['Title\nkey,dor\n0,1', /^f:2: the heading has no column for door/],
    ['key,door,key\n0,1,1', /^f:1: the heading names key twice/],
    ['a,b\n0,1', /^f:1: 'a' is no input vector, nor a heading that names the inputs \(key and door\)/],
    ['key,door,blot,lamp\n0,1,1,1\n0,1,0,1', /^f:1: the column 'blot' holds bits.*none is named bolt/],
    ['clk,key,door\n0,0,1\n1,0,1\n0,1,1', /^f:1: the column 'clk' .*one row a clock/],
    ['key,door,note\n0,1,"open\n1,1,x', /^f:2: a quote in this row is never closed/],
  ];
  for (const [text, message] of MISTAKES) {
    it(`locates the mistake in ${JSON.stringify(text)}`, () => {
      assert.throws(() => read(text, GATE), { name: 'InputError', message });
      assert.throws(() => readStimuli(text, 'f', GATE), { name: 'InputError', message });
    });
  }

  it('still takes comments for comments', () => {
    assert.deepEqual(read('#TODO!\n########\n#key,door\n#0,1\n1,0 # N/A\n1,1,#why', GATE), ['10/? 11/?']);
  });
});

describe('readStimuli', () => {
  const inputs = (text, file) => readStimuli(text, file, GATE).vectors.join(' ');

  it('reads lines, lists and resets', () => {
    assert.equal(inputs('01 # first\r\n10,RESET\n["11", "00"]'), '01 10 reset 11 00');
  });

  it('takes the inputs from files of tests', () => {
    assert.equal(inputs('reset\n01 00\n10 11\nreset\n11 00', 'f'), '01 10 reset 11');
    assert.equal(inputs('door key\n1 0\n0 1', 'f'), '01 10');
    assert.equal(inputs('{"sequences": [{"inputs": ["01"]}, {"inputs": ["10"]}]}'), '01 reset 10');
  });

  it('takes two bare vectors on a line for two clocks, and says so', () => {
    const { vectors, doubt } = readStimuli('01 00\n10 11', 'f', GATE);
    assert.deepEqual(vectors, ['01', '00', '10', '11']);
    assert.match(doubt, /put a line "reset" first/);
    assert.equal(readStimuli('01\n10', 'f', GATE).doubt, undefined);
  });

  it('names the vector that is wrong', () => {
    assert.throws(() => inputs('01 1'), { message: /^'1' is no input vector: it needs 2 bits/ });
    assert.throws(() => inputs('0-'), /'0-' is no input vector/);
    assert.throws(() => inputs('01 10 11\n00 2 11', 'f'), { message: /^f:2: '2' is no input vector/ });
    assert.throws(() => inputs('load 1\n01 00', 'f'), { message: /^f:1: this is a scan test/ });
  });
});
