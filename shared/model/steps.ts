/** Long work that pauses now and then, so that whoever runs it can let timers and signals through. */
export type Steps<Value> = Generator<void, Value, void>;

const ITEMS_A_STEP = 64;

/** Whether a loop over small items should pause after the one at this index. */
export function endsStep(index: number): boolean {
  return index % ITEMS_A_STEP === ITEMS_A_STEP - 1;
}

export function* mapInSteps<Item, Mapped>(
  items: Iterable<Item>,
  map: (item: Item) => Mapped,
): Steps<Mapped[]> {
  const mapped: Mapped[] = [];
  for (const item of items) if (endsStep(mapped.push(map(item)) - 1)) yield;
  return mapped;
}

/** Takes all the steps, with no pause. */
export function completed<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
