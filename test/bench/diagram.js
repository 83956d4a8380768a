// How long a diagram takes, whether it is legible, and whether it holds still under an edit.
import { parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { sum } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { scaleToFit, SIDE_PANEL } from '../../server/src/engine/output/diagram/fit.js';
import { isWire } from '../../server/src/engine/output/diagram/graph.js';
import {
  allStates,
  fitsIn,
  linksOf,
  neighbourhood,
  READABLE,
} from '../../server/src/engine/output/diagram/neighbourhood.js';
import { PALETTES } from '../../server/src/engine/output/diagram/palette.js';
import { patchLayout } from '../../server/src/engine/output/diagram/patch-layout.js';
import { boundsOf } from '../../server/src/engine/output/diagram/places.js';
import { needsTags, stateGraph } from '../../server/src/engine/output/diagram/state-graph.js';
import { writeSvg } from '../../server/src/engine/output/diagram/svg.js';
import { fsmith } from '../support/cli.js';
import { drawn, flawsOf } from '../support/drawings.js';

const EDITS = 10;

export async function run({ files }) {
  const table = {};
  for (const path of files) {
    const command = await timed(() => fsmith(['diagram', path]));
    if (command.result.status === 0)
      table[parse(path).name] = { ...(await measure(loadMachine(path))), 'command ms': command.wall };
  }
  const rows = Object.values(table);
  table.total = Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((column) => [column, sum(rows.map((row) => row[column]))]),
  );
  delete table.total['fit %'];
  console.table(table);
  console.log(
    `view: the view that the editor opens on, with ELK loaded. ` +
      `held: of ${EDITS} edits of a next state, those that moved no state.`,
  );
  console.log('fit: the scale at which the view fits a side panel.');
  console.log('command: all of `fsmith diagram`, from a cold start.');
}

async function measure(machine) {
  const links = linksOf(machine);
  const shown = fitsIn(READABLE, links, allStates(links)) ? allStates(links) : neighbourhood(links, machine.reset);
  const { result: drawing, cpu } = await timed(async () => {
    const { graph, layout } = await drawn(machine, { shown });
    return { graph, layout, svg: writeSvg(graph, layout, PALETTES.light) };
  });
  const style = {
    shown,
    tags: needsTags(machine, { shown }),
    wires: new Set(drawing.graph.edges.filter(isWire).map(({ id }) => id)),
  };
  const random = new Random(1);
  const patches = Array.from({ length: EDITS }, () => {
    const changed = random.pick(machine.rows.filter(({ from }) => shown.has(from)));
    const rows = machine.rows.map((row) => (row === changed ? { ...row, to: random.pick([...shown]) } : row));
    const graph = stateGraph({ ...machine, rows }, style);
    return { graph, layout: patchLayout(drawing.layout, graph) };
  }).filter(({ layout }) => layout);
  const flaws = [drawing, ...patches].flatMap(flawsOf).length;
  const fit = Math.round(100 * Math.min(1, scaleToFit(boundsOf(drawing.layout), SIDE_PANEL)));
  return {
    states: machine.states.length,
    shown: shown.size,
    'fit %': fit,
    flaws,
    held: patches.length,
    'view CPU ms': cpu,
  };
}

async function timed(work) {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  return { result, wall: Math.round(performance.now() - started), cpu: Math.round((user + system) / 1000) };
}
