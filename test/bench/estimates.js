// Fits the estimator of product terms to our own minimiser, and tries it on machines that were left out of the fit.
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { range, sum } from '../../server/src/engine/base/collections.js';
import { inlineContext } from '../../server/src/engine/base/context.js';
import { minimalCover } from '../../server/src/engine/logic/two-level/cover-circuit.js';
import { mostUsefulBits } from '../../server/src/engine/methods/pla-codes/code-length.js';
import { binaryCodes } from '../../server/src/engine/model/machine/codes.js';
import { searchPlaCodes } from '../../server/src/engine/passes/pla/code-search.js';
import { estimateTerms, termPredictors } from '../../server/src/engine/passes/pla/term-estimate.js';
import { median } from './statistics.js';

/** Each is linear in its `features`, once the terms are `scaled`. */
const MODELS = {
  powers: {
    features: (machine) => [1, ...termPredictors(machine).map(Math.log)],
    scaled: (terms) => Math.log(terms),
    terms: (value) => Math.exp(value),
  },
  "ten Berg's cubic": {
    features: ({ rows, states, outputCount }) =>
      range(4).map((power) => Math.min(20, 10 / outputCount + rows.length / states.length) ** power),
    scaled: (terms, { rows }) => terms / rows.length,
    terms: (value, { rows }) => value * rows.length,
  },
};

export async function run({ files }) {
  const samples = [];
  for (const machine of files.map(loadMachine)) {
    const { cover, codes } = await searchPlaCodes(machine, { effort: 'quick', seed: 1 }, inlineContext);
    const arbitrary = minimalCover(machine, binaryCodes(machine), { safe: false, effort: 'quick' }).length;
    if (cover.length > 0) samples.push({ machine, searched: cover.length, arbitrary, bits: codes[0].length });
  }
  const table = {};
  for (const quality of ['searched', 'arbitrary']) {
    table[`${quality}: as shipped`] = errorsOf(samples, quality, ({ machine }) => estimateTerms(machine, quality));
    if (samples.length < 12) continue;
    for (const [name, model] of Object.entries(MODELS)) {
      table[`${quality}: ${name}, left out`] = errorsOf(samples, quality, ({ machine }) =>
        predict(
          model,
          fit(
            model,
            samples.filter((other) => !areTwins(other.machine, machine)),
            quality,
          ),
          machine,
        ),
      );
    }
    const [logFactor, ...powers] = fit(MODELS.powers, samples, quality);
    console.log(
      `Fit to all, ${quality}: ${[Math.exp(logFactor), ...powers].map((value) => value.toFixed(3)).join(', ')}`,
    );
  }
  console.table(table);
  console.log(
    'Errors are relative to the terms found at quick effort. A machine is left out together with those of its size.',
  );
  const within = samples.filter(({ machine, bits }) => bits <= mostUsefulBits(machine)).length;
  console.log(`The codes found are within the estimated useful length on ${within} of ${samples.length} machines.`);
}

/** Benchmark sets hold variants of one machine, and one must not teach the fit about another. */
function areTwins(a, b) {
  return a.states.length === b.states.length && a.outputCount === b.outputCount;
}

function errorsOf(samples, quality, estimate) {
  const errors = samples.map((sample) => Math.abs(estimate(sample) / sample[quality] - 1)).sort((a, b) => a - b);
  const percent = (error) => Math.round(100 * error);
  return {
    'median %': percent(median(errors)),
    'mean %': percent(sum(errors) / errors.length),
    'worst %': percent(errors.at(-1)),
  };
}

function predict(model, weights, machine) {
  const value = sum(model.features(machine).map((feature, index) => feature * weights[index]));
  return Math.max(1, Math.min(machine.rows.length, Math.round(model.terms(value, machine))));
}

/** Least squares, by elimination on the normal equations. */
function fit(model, samples, quality) {
  const points = samples.map((sample) => [
    ...model.features(sample.machine),
    model.scaled(sample[quality], sample.machine),
  ]);
  const size = points[0].length - 1;
  let equations = range(size).map((row) =>
    range(size + 1).map((column) => sum(points.map((point) => point[row] * point[column]))),
  );
  for (const pivot of range(size)) {
    const unit = equations[pivot].map((value) => value / equations[pivot][pivot]);
    equations = equations.map((equation, row) =>
      row === pivot ? unit : equation.map((value, column) => value - equation[pivot] * unit[column]),
    );
  }
  return equations.map((equation) => equation[size]);
}
