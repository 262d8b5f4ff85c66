import { apply } from "../../../../shared/model/expression.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { intension, type Scenario } from "../../harness/scenario.ts";

const specs = ["interval", "greedy", "turan", "lp"].map((method) => `mac,nvalue=${method}`);

const list = (random: Scenario) => random.list(random.length(2, 5), -2, 4, 3);
const except = (random: Scenario) => random.times(random.pick([0, 0, 1, 2]), () => random.integer(-2, 4));

behavesLike("nValues", { consistency: "sound", specs }, (random) => ({
  kind: "nValues",
  list: list(random),
  except: except(random),
  condition: random.condition(0, 4),
}));

behavesLike("at least so many values", { consistency: "domain", scenarios: 80 }, (random) => ({
  kind: "nValues",
  list: random.list(random.length(2, 6), 0, 3, 3),
  except: except(random),
  condition: { op: "ge", operand: random.integer(1, 4) },
}));

behavesLike("the nValues operator", { consistency: "sound" }, (random) =>
  intension(
    apply(
      random.pick(["le", "eq", "gt"]),
      apply("nValues", random.variable(), ...list(random)),
      random.variable(0, 4),
    ),
  ),
);

behavesLike("allEqual", { consistency: "domain" }, (random) => ({
  kind: "allEqual",
  list: random.list(random.length(2, 4), -1, 3),
  except: [],
}));

behavesLike("allEqual with exceptions", { consistency: "sound" }, (random) => ({
  kind: "allEqual",
  list: list(random),
  except: [0, ...except(random)],
}));
