const enum Insertion {
  /** Past this many moves for each task, merging is the faster way. */
  MovesPerTask = 8,
}

/** Tasks by increasing key. Keys change little between runs, so sorting is O(n) as a rule, and O(n log n) at worst. */
export class TaskOrder {
  private tasks: Int32Array;
  private spare: Int32Array;

  constructor(private readonly keys: Float64Array) {
    this.tasks = Int32Array.from(keys.keys());
    this.spare = new Int32Array(keys.length);
  }

  /** The result is overwritten by the next call. */
  sorted(): Int32Array {
    if (!this.sortByInsertion()) for (let width = 1; width < this.tasks.length; width *= 2) this.merge(width);
    return this.tasks;
  }

  private sortByInsertion(): boolean {
    const { tasks, keys } = this;
    let movesLeft = Insertion.MovesPerTask * tasks.length;
    for (let i = 1; i < tasks.length; i++) {
      const task = tasks[i];
      const key = keys[task];
      let at = i;
      for (; at > 0 && keys[tasks[at - 1]] > key; at--) tasks[at] = tasks[at - 1];
      tasks[at] = task;
      movesLeft -= i - at;
      if (movesLeft < 0) return false;
    }
    return true;
  }

  private merge(width: number): void {
    const { tasks, spare, keys } = this;
    for (let first = 0; first < tasks.length; first += 2 * width) {
      const middle = Math.min(first + width, tasks.length);
      const end = Math.min(middle + width, tasks.length);
      for (let at = first, left = first, right = middle; at < end; at++) {
        const isLeftNext = right === end || (left < middle && keys[tasks[left]] <= keys[tasks[right]]);
        spare[at] = isLeftNext ? tasks[left++] : tasks[right++];
      }
    }
    this.tasks = spare;
    this.spare = tasks;
  }
}
