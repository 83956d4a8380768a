// A branch is entered only at its fork and left only at its end, so that the join knows what it waits for.
import { AstUtils, type AstNode } from 'langium';
import { reachableFrom } from '../../../engine/base/graph-search.js';
import { oncePer } from '../../../engine/base/once-per.js';
import { problem, quoted } from '../../common/problems.js';
import { isCall, isLeave, type Call, type Goto, type Leave, type Subchart } from '../../generated/ast.js';
import type { Finding } from '../chart/model.js';
import { spanOfNode } from './tokens.js';
import { ancestorsOf } from './tree.js';

const LOOPS = ['While', 'Loop', 'Repeat'];
const TO_END_BRANCH = 'to end a branch early, jump to a label at its end';

interface Exits {
  readonly callees: readonly Subchart[];
  readonly end?: Leave;
}

/** What is wrong with a statement that leads into a branch or out of one. */
export function branchProblemOf(jump: Goto | Leave | Call): Finding | undefined {
  const message = jump.$type === 'Goto' ? crossingByGoto(jump) : leaving(jump);
  return message === undefined ? undefined : problem('jump-across-branch', spanOfNode(jump), message);
}

function branchAround(node: AstNode): AstNode | undefined {
  return ancestorsOf(node).find(({ $container }) => $container?.$type === 'Fork');
}

function described(branch: AstNode): string {
  return `branch ${branch.$containerIndex! + 1} of the 'fork' of line ${spanOfNode(branch.$container!).line}`;
}

function crossingByGoto(jump: Goto): string | undefined {
  const label = jump.target.ref;
  if (!label) return undefined;
  const [from, to] = [jump, label].map(branchAround);
  if (from === to) return undefined;
  const name = quoted(label.name);
  return from && !ancestorsOf(label).includes(from)
    ? `${name} stands outside ${described(from)}, which this jump would leave; ${TO_END_BRANCH}`
    : `${name} stands in ${described(to!)}, which only that 'fork' can start; jump to a label before the 'fork'`;
}

function leaving(jump: Leave | Call): string | undefined {
  const branch = branchAround(jump);
  if (!branch) return undefined;
  if (jump.$type === 'Call') {
    const end = jump.target.ref && endWithin(jump.target.ref);
    const advice = "write 'return' there";
    return end && `the 'end' of line ${spanOfNode(end).line} would leave ${described(branch)} in this call; ${advice}`;
  }
  const { keyword } = jump;
  if (keyword === 'break' || keyword === 'continue') {
    const loop = ancestorsOf(jump).find(({ $type }) => LOOPS.includes($type));
    // One that stands in no loop at all has its own error.
    if (!loop || branchAround(loop) === branch) return undefined;
  }
  return `'${keyword}' would leave ${described(branch)}; ${TO_END_BRANCH}`;
}

/** An `end` in a sub-chart or in those that it calls. */
function endWithin(chart: Subchart): Leave | undefined {
  const charts = [...reachableFrom([chart], (caller) => exitsOf(caller).callees)];
  return charts.map((one) => exitsOf(one).end).find((end) => end !== undefined);
}

const exitsOf = oncePer((chart: Subchart): Exits => {
  const nodes = AstUtils.streamAst(chart).toArray();
  return {
    callees: nodes.filter(isCall).flatMap(({ target }) => target.ref ?? []),
    end: nodes.filter(isLeave).find(({ keyword }) => keyword === 'end'),
  };
});
