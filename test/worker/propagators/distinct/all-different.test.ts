import { apply } from "../../../../shared/model/expression.ts";
import { rangesOf } from "../../../../shared/model/ranges.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import type { Scenario } from "../../harness/scenario.ts";

function allDifferent(random: Scenario, except: number[] = []) {
  const list = random.list(random.length(3, 6), -2, random.integer(1, 4), 4);
  const shift = random.chance(0.3);
  return {
    kind: "allDifferent" as const,
    list: list.map((item) => (shift ? apply("add", item, random.integer(-1, 1)) : item)),
    except,
  };
}

const matching = ["mac,alldifferent=matching"];

behavesLike(
  "allDifferent",
  { consistency: "sound", specs: ["paper", "mac,alldifferent=value"] },
  allDifferent,
);
behavesLike(
  "allDifferent by bounds",
  { consistency: "bounds", specs: ["mac,alldifferent=bounds"] },
  allDifferent,
);
behavesLike("allDifferent by matching", { consistency: "domain", specs: matching }, allDifferent);

behavesLike("ne on three or more", { consistency: "domain", specs: matching }, (random) => ({
  kind: "intension",
  predicate: apply("ne", ...random.list(random.integer(3, 5), 0, 4, 3)),
}));

behavesLike("allDifferent with exceptions", { consistency: "domain", specs: matching }, (random) =>
  allDifferent(
    random,
    random.times(random.integer(1, 2), () => random.integer(-2, 3)),
  ),
);

behavesLike("allDifferent on scattered values", { consistency: "domain", specs: matching }, (random) => {
  const pool = random.times(5, () => random.integer(-40, 40) * random.pick([1, 1, 1000]));
  const item = () => random.declare(rangesOf(random.times(3, () => random.pick(pool))));
  return { kind: "allDifferent", list: random.times(random.integer(3, 5), item), except: [] };
});

behavesLike("allDifferent on lists", { consistency: "sound", scenarios: 80 }, (random) => {
  const width = random.length(2, 3);
  return {
    kind: "allDifferentLists",
    lists: random.times(random.length(2, 4), () => random.list(width, 0, 2, 2)),
    except: random.times(random.integer(0, 2), () => random.times(width, () => random.integer(0, 1))),
  };
});

behavesLike("two different lists", { consistency: "domain" }, (random) => ({
  kind: "allDifferentLists",
  lists: random.times(2, () => random.list(3, 0, 2, 2)),
  except: [],
}));
