// Completeness by brute force, for machines of one input bit and one output bit. Entry 2 * state + input describes a
// transition.
import { range } from '../../server/src/engine/base/collections.js';
import { stepOf } from './table-faults.js';

/**
 * Every machine `{ to, output }` of exactly this many states that reset all reaches, once for each way of naming them.
 */
export function allDevices(size) {
  const graphs = (to, named) => {
    if (to.length === 2 * named) return named === size ? [to] : [];
    return range(Math.min(named + 1, size)).flatMap((target) => graphs([...to, target], Math.max(named, target + 1)));
  };
  const outputs = range(4 ** size).map((bits) => range(2 * size).map((entry) => String((bits >> entry) & 1)));
  return graphs([], 1).flatMap((to) => outputs.map((output) => ({ to, output })));
}

export function machineOfDevice({ to, output }) {
  const rows = to.map((target, entry) => ({
    input: String(entry & 1),
    from: entry >> 1,
    to: target,
    output: output[entry],
  }));
  return {
    name: 'device',
    inputCount: 1,
    outputCount: 1,
    states: range(to.length / 2).map((state) => `s${state}`),
    reset: 0,
    rows,
  };
}

/** The first of the devices that passes the tests and yet breaks the table. */
export function impostorAmong(devices, machine, sequences) {
  const passes = (device) =>
    sequences.every(({ inputs, outputs }) => {
      for (let clock = 0, state = 0; clock < inputs.length; clock++) {
        const entry = 2 * state + Number(inputs[clock]);
        if (outputs[clock] !== '-' && outputs[clock] !== device.output[entry]) return false;
        state = device.to[entry];
      }
      return true;
    });
  return devices.find((device) => passes(device) && canBreak(machine, device, 0));
}

/** The same for all devices of up to `size` states, by filling in their tables only as far as the tests allow. */
export function hasImpostor(size, machine, sequences) {
  const clocks = sequences.flatMap(({ inputs, outputs }) =>
    inputs.map((input, index) => [Number(input), outputs[index], index === 0]),
  );
  const search = (start, present, named, { to, output: known }) => {
    const output = [...known];
    for (let clock = start, state = present; clock < clocks.length; clock++) {
      const [input, expected, isFirst] = clocks[clock];
      const entry = 2 * (isFirst ? 0 : state) + input;
      if (expected !== '-' && (output[entry] ??= expected) !== expected) return false;
      state = to[entry];
      if (state !== undefined) continue;
      return range(Math.min(named + 1, size)).some((target) =>
        search(clock + 1, target, Math.max(named, target + 1), { to: to.with(entry, target), output }),
      );
    }
    return canBreak(machine, { to, output }, size);
  };
  const blank = range(2 * size).map(() => undefined);
  return search(0, 0, 1, { to: blank, output: blank });
}

/** Whether the device, with its open entries filled in some way, gives a wrong output on a specified sequence. */
function canBreak(machine, device, size) {
  const pairs = new Map([['start', [machine.reset, 0]]]);
  for (const [good, state] of pairs.values()) {
    for (const input of [0, 1]) {
      const [step, entry] = [stepOf(machine, good, String(input)), 2 * state + input];
      if (!step) continue;
      if (step.output !== '-' && step.output !== device.output[entry]) return true;
      const to = device.to[entry];
      if (to === undefined)
        return range(size).some((target) => canBreak(machine, { ...device, to: device.to.with(entry, target) }, size));
      pairs.set(`${step.to} ${to}`, [step.to, to]);
    }
  }
  return false;
}
