import { range, sum } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import { literalCount, toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import type { Response } from '../../../model/machine/response.js';
import { randomVectorIn } from '../random-vector.js';
import { positionKey, type TestPosition, type TestSubject } from './subject.js';

/** A position, with the patterns that start there. */
export interface Station extends TestPosition {
  readonly id: number;
  readonly patterns: TestPattern[];
  /** The stations that have a pattern which leads here. */
  readonly sources: Set<Station>;
}

/** One specified vector at one position. */
export interface TestPattern {
  readonly id: number;
  readonly from: Station;
  readonly vector: Bits;
  readonly response: Response;
  readonly to?: Station;
}

/** Even in a large table each row gets so many vectors, so that a walk has a choice. */
const LEAST_PER_RESPONSE = 4;
/** All vectors are taken if that makes at most so many times the patterns wanted, since then no search is needed. */
const EXHAUSTIVE_SLACK = 2;

/** The good circuit's moves that tests are chosen from: some vectors of every row, and those that hard faults need. */
export class PatternPool {
  readonly stations: Station[] = [];
  readonly patterns: TestPattern[] = [];
  /** The patterns are all the moves that there are. */
  isExhaustive = true;
  /** There are so many positions that some have no patterns. */
  isCut = false;
  private readonly byKey = new Map<string, Station>();

  /** Aims at `wanted` patterns. Each row gets some, unless that makes more than `most`. */
  constructor(
    private readonly subject: TestSubject,
    private readonly random: Random,
    wanted: number,
    most: number,
    stopRequested: () => boolean,
  ) {
    const sizes = subject.responses.flat().map(({ input }) => 2 ** (input.length - literalCount(input)));
    const vectorCount = sum(sizes);
    this.stationFor(subject.reset);
    for (const station of this.stations) {
      const stationsPerState = Math.max(1, this.stations.length / subject.responses.length);
      const share = wanted / stationsPerState;
      const perResponse =
        vectorCount <= EXHAUSTIVE_SLACK * share
          ? Infinity
          : Math.max(LEAST_PER_RESPONSE, Math.ceil(share / sizes.length));
      for (const response of subject.responses[station.state]) {
        if (this.patterns.length >= most || stopRequested()) {
          this.isExhaustive = false;
          this.isCut = true;
          return;
        }
        for (const vector of this.sample(response.input, perResponse)) this.add(station, vector, response);
      }
    }
  }

  stationAt(position: TestPosition): Station | undefined {
    return this.byKey.get(positionKey(position));
  }

  /** Takes in a vector of each cube of a way from reset. */
  addWay(cubes: readonly Cube[]): void {
    let station: Station | undefined = this.stations[0];
    for (const cube of cubes) {
      const vector = randomVectorIn(cube, this.random);
      const response: Response | undefined = station && this.subject.responseTo(station.state, vector);
      if (!station || !response) throw new Error('a way that was found leaves the table');
      const known: TestPattern | undefined = station.patterns.find((pattern) => pattern.vector === vector);
      station = (known ?? this.add(station, vector, response)).to;
    }
  }

  private add(from: Station, vector: Bits, response: Response): TestPattern {
    const next = response.to === ANY_STATE ? undefined : this.subject.move(from, vector, response).next;
    const pattern = { id: this.patterns.length, from, vector, response, to: next && this.stationFor(next) };
    pattern.to?.sources.add(from);
    from.patterns.push(pattern);
    this.patterns.push(pattern);
    return pattern;
  }

  private stationFor(position: TestPosition): Station {
    let station = this.stationAt(position);
    if (!station) {
      station = { ...position, id: this.stations.length, patterns: [], sources: new Set() };
      this.stations.push(station);
      this.byKey.set(positionKey(position), station);
    }
    return station;
  }

  private sample(cube: Cube, count: number): Iterable<Bits> {
    const free = cube.length - literalCount(cube);
    this.isExhaustive &&= 2 ** free <= count;
    if (2 ** free > count) return new Set(range(count).map(() => randomVectorIn(cube, this.random)));
    return range(2 ** free).map((value) => {
      const bits = [...toBits(value, free)];
      return cube.replaceAll('-', () => bits.shift() ?? '0');
    });
  }
}
