import { behavesLike } from "../harness/behaves-like.ts";

behavesLike("ordered", { consistency: "bounds" }, (random) => {
  const list = random.list(random.length(2, 4));
  const lengths = list
    .slice(1)
    .map(() => (random.chance(0.7) ? random.integer(-1, 1) : random.variable(-1, 1)));
  return { kind: "ordered", list, lengths, op: random.pick(["lt", "le", "ge", "gt"]) };
});

behavesLike("lex of two lists", { consistency: "domain" }, (random) => {
  const length = random.length(2, 4);
  return {
    kind: "lex",
    lists: random.times(2, () => random.list(length, 0, 2, 3)),
    strict: random.chance(0.5),
  };
});

behavesLike("lex over wide domains", { consistency: "domain", scenarios: 20 }, (random) => {
  const spread = (least: number) => [0, 1e5, 2e5].map((value) => [least + value, least + value] as const);
  const item = (place: number) =>
    place === 0 || random.chance(0.5)
      ? random.declare(spread(random.pick([0, 1e5])))
      : random.variable(0, 2, 3);
  const length = random.integer(2, 3);
  return {
    kind: "lex",
    lists: random.times(2, () => random.times(length, item)),
    strict: random.chance(0.5),
  };
});

behavesLike("lex of a list and its permutations", { consistency: "sound" }, (random) => {
  const list = random.list(random.length(3, 6), 0, 2, 3);
  const lists = [list, ...random.times(random.length(1, 2), () => list.map(() => random.pick(list)))];
  return { kind: "lex", lists, strict: random.chance(0.5) };
});

behavesLike("precedence", { consistency: "domain", scenarios: 80 }, (random) => ({
  kind: "precedence",
  list: random.list(random.length(3, 6), 0, 3, 4),
  values: random.pick([[0, 1, 2, 3], [2, 0, 1], [1, 3], [0, 1, 9], [1], []]),
  covered: random.chance(0.4),
}));
