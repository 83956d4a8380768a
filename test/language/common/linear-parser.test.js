import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AstUtils, CstUtils } from 'langium';
import { Random } from '../../../server/src/engine/base/random.js';
import { createLinearParser } from '../../../server/src/language/common/linear-parser.js';
import { standaloneServices } from '../../../server/src/language/common/standalone.js';
import { GsaGeneratedModule, KissGeneratedModule } from '../../../server/src/language/generated/module.js';
import { GsaParserModule } from '../../../server/src/language/gsa/readable/parser.js';
import { ROOT } from '../../support/cli.js';

const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');

const EVERY_RULE = `gsa all moore inputs a, "b c" outputs y; micro m = y, y micro n = nothing
codes s = 0, t = 1 conditions 2, repeat  # a comment
s: if !a && (a | ~~"b c") { do m; } else if a {} else { goto s }
while a { break continue } loop { do nothing wait a call c } end
chart c { return } const N = -(1 + 0x2) * N / 3 outputs v[N:0] = - assert never a assert a leads to v[0] within 2
with v = 1 { repeat N { do v[1:0] = 0b1- for 2 } switch a { case 1, 2 { wait a >= 1 timeout 3 {} } default {} } }`;

const LANGUAGES = {
  KISS2: { generated: KissGeneratedModule, texts: ['', '\n# only\r\n', example('traffic_light.kiss2')] },
  flowcharts: {
    generated: GsaGeneratedModule,
    own: { parser: { Lexer: GsaParserModule.parser.Lexer } },
    texts: ['', EVERY_RULE, example('multiplier.gsa')],
  },
};

/** Each node with its place and its values, and each token with the node that it belongs to. */
function outline({ value, parserErrors }) {
  if (parserErrors.length > 0) return parserErrors.map(({ name, token }) => `${name} at ${token.startOffset}`);
  const nodes = AstUtils.streamAst(value).map((node) => {
    const values = Object.entries(node).filter(([key]) => !key.startsWith('$'));
    return {
      place: [node.$type, node.$container?.$type, node.$containerProperty, node.$containerIndex],
      range: node.$cstNode.range,
      values: JSON.stringify(values, (_, part) => part.$type ?? part.$refText ?? part),
    };
  });
  const tokens = CstUtils.flattenCst(value.$cstNode).filter(({ hidden }) => !hidden);
  return [...nodes, ...tokens.map(({ text, astNode }) => `${text} in ${astNode.$type}`)];
}

function withoutAWord(text, random) {
  const words = text.split(/( +)/);
  return words.toSpliced(random.below(words.length), 1).join('');
}

describe('the linear parser', () => {
  for (const [language, { generated, own = {}, texts }] of Object.entries(LANGUAGES)) {
    it(`gives the trees and the errors of Langium's own, for ${language}`, () => {
      const services = standaloneServices(generated, own);
      const linear = createLinearParser(services);
      const random = new Random(1);
      for (const whole of texts) {
        assert.deepEqual(linear.parse(whole).parserErrors, []);
        for (const text of [whole, ...Array.from({ length: 30 }, () => withoutAWord(whole, random))]) {
          assert.deepEqual(outline(linear.parse(text)), outline(services.parser.LangiumParser.parse(text)), text);
        }
      }
    });
  }
});
