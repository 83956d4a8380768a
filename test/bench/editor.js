// How long the editor waits for the language server, over real LSP messages, and for a diagram.
// Option: --workbench also opens the diagrams in a real workbench.
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { CLI, fsmith, scratch } from '../support/cli.js';
import { startServer } from '../support/language-server.js';
import { startWorkbench } from '../support/workbench-server.js';
import { quantile } from './statistics.js';

const KEYSTROKES = 40;
const PANELS = 5;
const RING_STATES = 5000;

export async function run({ files, options }) {
  const tables = files.filter((path) => /\.kiss2?$/i.test(path));
  const [longest] = tables.toSorted((a, b) => linesOf(b).length - linesOf(a).length);
  const ring = join(scratch({ 'ring.kiss2': ringText() }), 'ring.kiss2');
  console.table({
    [parse(longest).name]: await typeInto(longest),
    [`${parse(longest).name}, during a synthesis`]: await duringSynthesis(longest, () => typeInto(longest)),
    [`ring of ${RING_STATES}`]: await typeInto(ring),
  });
  console.log(
    'Median / 95th percentile, in ms. key: from a keystroke to its diagnostics. ' +
      'rest: all that an editor asks for next.',
  );
  console.log("hover: the first after an edit. CPU: of the server's main thread.\n");

  const drawn = [tables.find((path) => parse(path).name === 'planet') ?? longest, ring];
  const shown = options.workbench ? await diagramsInWorkbench(drawn) : [];
  console.table(
    Object.fromEntries(
      drawn.map((path, index) => [parse(path).name, { ...diagramOnCommandLine(path), ...shown[index] }]),
    ),
  );
  console.log('command: all of `fsmith diagram`, from a cold start.');
  if (options.workbench)
    console.log("webview: from a click until VS Code asks for the page's files. drawing: from then on. Medians.");
}

/** Types spaces, so that the table stays sound and every analysis runs each time. Each run has a new server. */
async function typeInto(path) {
  const lines = linesOf(path);
  const rows = lines.flatMap((text, line) => (/^[-01]+\s/.test(text) ? line : []));
  const header = { line: lines.findIndex((text) => text.startsWith('.i')), character: 1 };
  const server = await startServer({ transport: 'ipc' });
  const document = await server.open(lines.join('\n'));
  const times = {};
  const measure = async (name, work) => {
    const usedBefore = server.busyTime();
    (times[name] ??= []).push(await timed(work));
    (times[`${name} CPU`] ??= []).push(server.busyTime() - usedBefore);
  };
  for (let count = 0; count < KEYSTROKES; count++) {
    const line = rows[(count * 997) % rows.length];
    const end = { line, character: lines[line].length };
    const state = { line, character: /^\S+\s+/.exec(lines[line])[0].length };
    const position = [state, header, { line, character: 0 }][count % 3];
    await measure('key', () => document.change(' ', { start: end, end }));
    await measure('rest', () => followUp(document, line));
    await measure('hover', async () => (await document.request('hover', { position })).contents.value);
    // Now and then the pause is long enough for the background to start measuring.
    await pause(count % 8 === 7 ? 700 : 50);
  }
  await server.stop();
  return Object.fromEntries(
    Object.entries(times).map(([name, values]) => [name, `${percentile(values, 0.5)} / ${percentile(values, 0.95)}`]),
  );
}

function followUp(document, line) {
  const position = { line, character: 0 };
  return Promise.all([
    ...['semanticTokens/full', 'foldingRange', 'documentSymbol', 'codeLens'].map((method) => document.request(method)),
    document.request('inlayHint', { range: { start: position, end: { line: line + 50, character: 0 } } }),
    document.request('codeAction', {
      range: { start: position, end: position },
      context: { diagnostics: [], triggerKind: 2 },
    }),
  ]);
}

/** On all cores, as the extension runs one. */
async function duringSynthesis(path, work) {
  const synthesis = spawn(process.execPath, [CLI, 'estimate', path, '--effort', 'max', '--no-minimize'], {
    stdio: 'ignore',
  });
  try {
    const result = await work();
    if (synthesis.exitCode !== null) console.log('The synthesis ended before the typing did.');
    return result;
  } finally {
    synthesis.kill();
  }
}

function diagramOnCommandLine(path) {
  const start = performance.now();
  const { stdout } = fsmith(['diagram', path]);
  return {
    'command ms': Math.round(performance.now() - start),
    'nodes drawn': stdout.match(/class="node\b/g)?.length ?? 0,
  };
}

async function diagramsInWorkbench(paths) {
  const { page, workspace, stop } = await startWorkbench();
  const results = [];
  try {
    for (const path of paths) {
      writeFileSync(join(workspace, basename(path)), readFileSync(path));
      const runs = [];
      while (runs.length < PANELS) runs.push(await openDiagram(page, basename(path)));
      results.push(
        Object.fromEntries(
          Object.keys(runs[0]).map((key) => [
            key,
            percentile(
              runs.map((figures) => figures[key]),
              0.5,
            ),
          ]),
        ),
      );
    }
  } finally {
    await stop();
  }
  return results;
}

async function openDiagram(page, name) {
  await page.locator('.explorer-folders-view').getByText(name).click();
  const lens = page.locator('.codelens-decoration').getByText('Diagram');
  await lens.hover();
  // A user looks at a file before asking for its diagram, and by then the lens has its figures.
  await pause(3000);
  const clicked = Date.now();
  await lens.click();
  const body = page
    .locator('iframe.webview.ready:visible')
    .contentFrame()
    .frameLocator('#active-frame')
    .locator('body[data-worker]');
  const { loaded, drawn, nodes } = await body.evaluate(firstDrawing);
  for (const tab of (await page.locator('.tabs-container .tab').all()).reverse()) await tab.click({ button: 'middle' });
  return { 'webview ms': loaded - clicked, 'drawing ms': drawn - loaded, 'nodes in panel': nodes };
}

/** Runs in the page, since Playwright looks only twice a second. */
async function firstDrawing(body) {
  while (!body.querySelector('.node')) await new Promise((resolve) => setTimeout(resolve, 10));
  const [{ startTime }] = performance.getEntriesByType('resource');
  return {
    loaded: performance.timeOrigin + startTime,
    drawn: Date.now(),
    nodes: body.querySelectorAll('.node').length,
  };
}

function percentile(values, share) {
  return Math.round(quantile(values, share));
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function linesOf(path) {
  return readFileSync(path, 'utf8').split(/\r?\n/);
}

function ringText() {
  const rows = Array.from({ length: RING_STATES }, (_, state) =>
    [0, 1].map((input) => `${input} s${state} s${(state + input) % RING_STATES} ${state === 0 ? 1 : 0}`),
  );
  return ['.i 1', '.o 1', ...rows.flat()].join('\n');
}
