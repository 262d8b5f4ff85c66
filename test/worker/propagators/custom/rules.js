// Custom constraints as a user writes them. Threads import this file as it is, so it is plain JavaScript.

export function offDiagonal([first, second], gap) {
  return first !== second && Math.abs(first - second) !== gap;
}

/** At most `limit` items equal `value`. It counts incrementally, so it is wrong unless its state backtracks. */
export class AtMost {
  wakesOn = "fixed";

  static check(values, limit, value) {
    return values.filter((each) => each === value).length <= limit;
  }

  constructor(scope, limit, value) {
    Object.assign(this, { scope, limit, value });
    this.taken = scope.reversible(0);
    this.counted = scope.domains.map(() => scope.reversible(0));
  }

  propagate() {
    const { scope, limit, value, taken, counted } = this;
    for (let at; (at = scope.nextChanged()) !== undefined;) {
      if (counted[at].value === 1 || !scope.domains[at].isFixed) continue;
      counted[at].value = 1;
      if (scope.domains[at].min === value) taken.value++;
    }
    if (taken.value !== limit) return taken.value < limit;
    scope.retire();
    return scope.domains.every((domain) => domain.isFixed || domain.remove(value));
  }
}

export function faulty() {
  throw new RangeError("my own fault");
}
