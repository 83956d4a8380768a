// Runs the commands that the manual shows. Each page has its own copy of examples/, and its commands run in order.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, ROOT, scratch } from '../support/cli.js';
import { PAGES, readPage } from '../support/manual.js';
import { spawnTool } from '../support/tools.js';

const SEARCHING = ['synth', 'estimate', 'encode', 'generate', 'show'];
const NAMED_FILE = /^```\w+ (?<file>\S+)(?<adds> \(add\))?\n(?<text>[^]*?)^```/;
const COMMAND_WITH_OUTPUT = /^ {4}\$ (?<shown>.*)\n(?<output>(?: {4}(?!\$ ).*\n)*)/;
const PLAIN_COMMAND = /^ {4}(?<plain>(?:fsmith|iverilog|vvp|ghdl) .*)/;
const STEP = new RegExp([NAMED_FILE, COMMAND_WITH_OUTPUT, PLAIN_COMMAND].map(({ source }) => source).join('|'), 'gm');

function run(command, cwd) {
  const [program, ...args] = [...command.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    ([, double, single, bare]) => double ?? single ?? bare,
  );
  if (program !== 'fsmith') return spawnTool(cwd, program, args);
  return fsmith(args, { cwd, input: '' });
}

/** `...` stands for any text. */
function patternOf(output) {
  const pieces = output
    .replace(/^ {4}/gm, '')
    .trim()
    .split('...')
    .map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(pieces.join('[^]*'));
}

describe('the commands in the manual', () => {
  for (const page of PAGES) {
    const steps = [...readPage(page).matchAll(STEP)].map(({ groups }) => groups);
    if (steps.length === 0) continue;
    it(`run as ${page} shows them`, () => {
      const cwd = scratch();
      cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
      for (const { file, adds, text, shown, output, plain } of steps) {
        if (file) {
          (adds ? appendFileSync : writeFileSync)(join(cwd, file), text);
          continue;
        }
        // Where no output is shown, a short search will do.
        const isQuick = plain && SEARCHING.includes(plain.split(' ')[1]) && !plain.includes('--effort');
        const { status, stdout, stderr } = run(shown ?? (isQuick ? `${plain} --effort quick` : plain), cwd);
        assert.ok(status === 0 || (status === 1 && output), `${shown ?? plain}\n${stderr}${stdout}`);
        if (output) assert.match(stdout + stderr, patternOf(output), `${shown}\n${stdout}${stderr}`);
      }
    });
  }

  it('stand where this test finds them', () => {
    for (const page of PAGES) {
      const fenced = readPage(page).match(/^```[^]*?^```/gm) ?? [];
      assert.deepEqual(
        fenced.filter((block) => /^(\$ )?fsmith /m.test(block)),
        [],
        `${page}: indent these by four spaces`,
      );
    }
  });
});
