/** Each candidate's loss in each heat. A team's loss in a heat is the least of its members'. */
type Losses = ReadonlyMap<number, Float64Array>;

/** Trying every team is worth about this many steps, a few hundredths of a second. */
const EXHAUSTIVE_STEPS = 2e7;

/**
 * The team with the least total loss, each member the best addition to those before it. The problem is
 * k-median, so when the teams are too many to try, it is a greedy one that no single swap improves.
 */
export function chooseTeam(losses: Losses, wanted: number): number[] {
  const candidates = [...losses.keys()];
  const size = Math.min(wanted, candidates.length);
  const [{ length: heats }] = losses.values();
  const isAffordable = binomial(candidates.length, size) * size * (heats + 10) <= EXHAUSTIVE_STEPS;
  const team = isAffordable
    ? bestOf(losses, subsets(candidates, size))
    : swapped(losses, greedy(losses, candidates, size));
  return greedy(losses, team, size);
}

function lossOf(losses: Losses, team: readonly number[]): number {
  const rows = team.flatMap((member) => losses.get(member) ?? []);
  let total = 0;
  for (let heat = 0; heat < rows[0].length; heat++) {
    let least = Infinity;
    for (const row of rows) least = Math.min(least, row[heat]);
    total += least;
  }
  return total;
}

/** Of equals, the first. */
function bestOf(losses: Losses, teams: Iterable<number[]>): number[] {
  let best = { team: [] as number[], loss: Infinity };
  for (const team of teams) {
    const loss = lossOf(losses, team);
    if (loss < best.loss) best = { team, loss };
  }
  return best.team;
}

function additions(team: readonly number[], candidates: readonly number[]): number[][] {
  return candidates.filter((one) => !team.includes(one)).map((one) => [...team, one]);
}

function greedy(losses: Losses, candidates: readonly number[], size: number): number[] {
  let team: number[] = [];
  while (team.length < size) team = bestOf(losses, additions(team, candidates));
  return team;
}

function swapped(losses: Losses, team: number[]): number[] {
  const swaps = team.flatMap((_, place) => additions(team.toSpliced(place, 1), [...losses.keys()]));
  const best = bestOf(losses, [team, ...swaps]);
  return best === team ? team : swapped(losses, best);
}

function* subsets(items: readonly number[], size: number): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let first = 0; first + size <= items.length; first++)
      for (const rest of subsets(items.slice(first + 1), size - 1)) yield [items[first], ...rest];
}

function binomial(count: number, size: number): number {
  return size === 0 ? 1 : (binomial(count - 1, size - 1) * count) / size;
}
