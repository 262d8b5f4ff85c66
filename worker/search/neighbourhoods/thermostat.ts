import type { Random } from "../../engine/random.ts";

/** The shares of moves that may be meant to raise the cost. */
const LEAST_CLIMBS = 0.02;
const MOST_CLIMBS = 0.2;
/** How fast the temperature follows what the moves do. */
const GAIN = 0.5;
/** Until the first climb, the scale of the cost is unknown, and is sought faster. */
const WARMING = 1.25;
const LEAST_TEMPERATURE = 0.1;
const MOST_TEMPERATURE = 2 ** 32;

/** Holds a temperature at which a chosen share of the moves raise the cost, whatever the cost's scale. */
export class Thermostat {
  private temperature = 1;
  private climbs = MOST_CLIMBS;
  private isWarm = false;

  constructor(private readonly random: Random) {}

  /** No share suits all models, so each excursion draws its own. */
  reset(): void {
    this.climbs = LEAST_CLIMBS * (MOST_CLIMBS / LEAST_CLIMBS) ** this.random.fraction();
  }

  /** By how much the next move may raise the cost. This is Metropolis's rule, drawn before the move. */
  allowance(): number {
    return Math.floor(-this.temperature * Math.log(1 - this.random.fraction()));
  }

  record(hasClimbed: boolean): void {
    this.isWarm ||= hasClimbed;
    const factor = this.isWarm ? Math.exp(GAIN * (this.climbs - Number(hasClimbed))) : WARMING;
    const next = this.temperature * factor;
    this.temperature = Math.max(LEAST_TEMPERATURE, Math.min(MOST_TEMPERATURE, next));
  }
}
