import { counted } from '../../base/wording.js';
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import { numberParameter, type Parameter } from '../../model/parameters.js';
import type { View } from '../../model/view.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';
import { AREA_MODELS } from './area-models.js';
import { liuNumber } from './code-length.js';

const size = (name: string, label: string, description: string, fallback: number): Parameter<number> =>
  numberParameter(name, label, `${description}, in crossings`, { least: 0, most: 1e6, fallback });
const FEEDBACK = size('feedback', 'Feedback wire', "the width of a state bit's wire", 1);
const BUFFERS = size('buffers', 'Buffers', 'the height of the buffers', 4);
const PULL_UPS = size('pull-ups', 'Pull-ups', 'the width of the pull-ups', 4);
const FLIP_FLOP = size('flip-flop', 'Flip-flop area', 'the area of a static flip-flop with its channel', 50);

export const PLA_AREA: View = {
  name: 'pla-area',
  title: 'PLA area and code length',
  description: 'the area under five models, and the longest code that can pay',
  group: 'pla',
  parameters: [FEEDBACK, BUFFERS, PULL_UPS, FLIP_FLOP],
  async render(machine, options, context) {
    const periphery = {
      feedback: FEEDBACK.valueIn(options.parameters),
      buffers: BUFFERS.valueIn(options.parameters),
      pullUps: PULL_UPS.valueIn(options.parameters),
      flipFlop: FLIP_FLOP.valueIn(options.parameters),
    };
    const codes = await shownCodes(machine, options, context);
    const bits = codes[0].length;
    const terms = minimizeCover(encodedFunction(machine, codes), options).length;
    const liu = liuNumber(machine);
    const rows = AREA_MODELS.map((model) => {
      const area = model.area(machine, bits, terms, periphery);
      let longest = 0;
      while (longest < machine.states.length && model.area(machine, longest + 1, liu, periphery) <= area) longest++;
      const isLongEnough = longest > 0 && 2 ** longest >= machine.states.length;
      return [model.name, `${area}`, isLongEnough ? counted(longest, 'bit') : 'none'];
    });
    const text =
      `These codes of ${counted(bits, 'bit')} take ${counted(terms, 'term')}. The Liu number is ${liu}: ` +
      'so many terms suffice under a code that is long enough. ' +
      'The last column says how long it may be, and still be no larger.';
    return {
      title: `PLA area of ${machine.name}`,
      parts: [
        { kind: 'paragraph', text },
        { kind: 'table', caption: 'Area in crossings', columns: ['Model', 'Area', 'Longest code that pays'], rows },
      ],
    };
  },
};
