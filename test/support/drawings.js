// Judges a laid-out diagram with geometry of its own.
import ELK from 'elkjs/lib/elk.bundled.js';
import { layOut } from '../../server/src/engine/output/diagram/layout.js';
import { stateGraph } from '../../server/src/engine/output/diagram/state-graph.js';

const SLACK = 1.5;
const BESIDE = 9;
const elk = new ELK();

export async function drawn(machine, options, room) {
  const graph = stateGraph(machine, options);
  return { graph, layout: await layOut(graph, elk, room) };
}

/** In words: each box that covers another, each line through a box not its own, and each line that misses its ends. */
export function flawsOf({ graph, layout: { boxes, routes } }) {
  const owned = [
    ...graph.nodes.map(({ id }) => [id, boxes.get(id)]),
    ...graph.edges.flatMap(({ id }) => [
      [id, routes.get(id).label],
      [id, routes.get(id).tagBox],
    ]),
  ].filter(([, box]) => box);
  const flaws = owned.flatMap(([id, a], index) =>
    owned
      .slice(0, index)
      .filter(([, b]) => cover(a, b))
      .map(([other]) => `${id} covers ${other}`),
  );
  for (const { id, from, to, label } of graph.edges) {
    const { points, tagBox, label: labelBox } = routes.get(id);
    if (!isOnBorder(points[0], boxes.get(from)) || !isOnBorder(points.at(-1), tagBox ?? boxes.get(to)))
      flaws.push(`${id} is loose`);
    if (label.length > 0 && !(labelBox && (from === to || enters(points, widened(labelBox)))))
      flaws.push(`${id} is off its label`);
    for (const [other, box] of owned)
      if (other !== id && enters(points, box)) flaws.push(`${id} runs through ${other}`);
  }
  return flaws;
}

/** A label stands on its line or right beside it. */
function widened({ x, y, width, height }) {
  return { x: x - BESIDE, y: y - BESIDE, width: width + 2 * BESIDE, height: height + 2 * BESIDE };
}

function cover(a, b) {
  const shared = (axis, size) => Math.min(a[axis] + a[size], b[axis] + b[size]) - Math.max(a[axis], b[axis]);
  return shared('x', 'width') > 2 * SLACK && shared('y', 'height') > 2 * SLACK;
}

/** How far inside the box a point is; negative outside. */
function depthIn({ x, y }, box) {
  return Math.min(x - box.x, box.x + box.width - x, y - box.y, box.y + box.height - y);
}

function isOnBorder(point, box) {
  return Math.abs(depthIn(point, box)) <= SLACK;
}

/** Clips each segment to the box, and looks at the middle of what is left. */
function enters(points, box) {
  return points.slice(1).some((b, index) => {
    const a = points[index];
    const shares = (axis, size) =>
      [box[axis], box[axis] + box[size]].map((side) => (side - a[axis]) / (b[axis] - a[axis] || 1e-9));
    const [across, down] = [shares('x', 'width'), shares('y', 'height')];
    const [first, last] = [
      Math.max(0, Math.min(...across), Math.min(...down)),
      Math.min(1, Math.max(...across), Math.max(...down)),
    ];
    const share = (first + last) / 2;
    return first < last && depthIn({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share }, box) > SLACK;
  });
}
