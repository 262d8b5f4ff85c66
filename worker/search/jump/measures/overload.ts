import type { Random } from "../../../engine/random.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";
import { magnitudeOf } from "./arithmetic.ts";

const enum Field {
  Origin,
  Length,
  Height,
  Count,
}

/** The area of a resource's profile that is above its capacity. A change costs O(tasks), whatever the horizon. */
export class Overload extends Measure {
  private readonly heard: Float64Array;
  /** The profile's steps: `loads[i]` holds from `times[i]` until the next. The first and the last are 0. */
  private readonly times: Float64Array;
  private readonly loads: Float64Array;
  private stepCount = 1;
  private capacity: number;
  private area = 0;

  /** `tasks` has an origin, a length and a height for each. A negative capacity counts as 0. */
  constructor(
    private readonly meter: Meter,
    tasks: readonly Gauge[],
    capacity: Gauge,
  ) {
    super([...tasks, capacity], 0, worstOf(tasks));
    this.heard = Float64Array.from(tasks, ({ value }) => value);
    this.times = new Float64Array(tasks.length + 4).fill(-Infinity);
    this.loads = new Float64Array(tasks.length + 4);
    this.capacity = Math.max(0, capacity.value);
    for (let task = 0; task < tasks.length; task += Field.Count) this.stack(task, 1);
  }

  override hear(slot: number, _before: number, after: number): void {
    if (slot === this.heard.length) return this.setCapacity(after);
    const task = slot - (slot % Field.Count);
    this.stack(task, -1);
    this.heard[slot] = after;
    this.stack(task, 1);
  }

  compute(): number {
    return this.area;
  }

  /** Of a task that runs at an overloaded time, mostly the origin. */
  override suspect(random: Random): Gauge | undefined {
    const { heard, inputs } = this;
    if (this.area === 0 || random.below(8) === 0) return this.anyInput(random);
    let step = random.below(this.stepCount);
    while (this.loads[step] <= this.capacity) step = (step + 1) % this.stepCount;
    const time = this.times[step];
    let task = Field.Count * random.below(heard.length / Field.Count);
    while (time < heard[task] || time >= heard[task] + heard[task + Field.Length])
      task = (task + Field.Count) % heard.length;
    this.meter.work += heard.length >> 3;
    const input = inputs[task + random.below(Field.Count)];
    return input.low < input.high ? input : inputs[task];
  }

  private setCapacity(capacity: number): void {
    this.capacity = Math.max(0, capacity);
    this.area = 0;
    this.meter.work += this.stepCount;
    for (let step = 1; step < this.stepCount - 1; step++) this.area += this.excessOf(step);
  }

  private stack(task: number, sign: 1 | -1): void {
    const { heard } = this;
    const height = sign * heard[task + Field.Height];
    if (heard[task + Field.Length] <= 0 || height === 0) return;
    const first = this.split(heard[task]);
    const end = this.split(heard[task] + heard[task + Field.Length]);
    this.meter.work += 8 + ((end - first) >> 1) + (this.stepCount >> 5);
    for (let step = first; step < end; step++) {
      this.area -= this.excessOf(step);
      this.loads[step] += height;
      this.area += this.excessOf(step);
    }
    this.join(end);
    this.join(first);
  }

  private excessOf(step: number): number {
    return Math.max(0, this.loads[step] - this.capacity) * (this.times[step + 1] - this.times[step]);
  }

  /** The step that starts at a time, made if need be. */
  private split(time: number): number {
    const { times, loads } = this;
    let low = 0;
    for (let high = this.stepCount - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    if (times[low] === time) return low;
    times.copyWithin(low + 1, low, this.stepCount);
    loads.copyWithin(low + 1, low, this.stepCount++);
    times[low + 1] = time;
    return low + 1;
  }

  private join(step: number): void {
    const { times, loads } = this;
    if (loads[step] !== loads[step - 1]) return;
    times.copyWithin(step, step + 1, this.stepCount);
    loads.copyWithin(step, step + 1, this.stepCount--);
  }
}

function worstOf(tasks: readonly Gauge[]): number {
  let area = 0;
  for (let task = 0; task < tasks.length; task += Field.Count)
    area += magnitudeOf(tasks[task + Field.Length]) * magnitudeOf(tasks[task + Field.Height]);
  return area;
}
