import { describe, expect, it } from "vitest";
import { readModelText } from "../../../../shared/formats/index.ts";
import { enumerate } from "../../../worker/harness/solving.ts";
import { assignmentsOf } from "../enumeration.ts";

const DOMAINS: Record<string, string> = {
  x: "-2..3",
  y: "-2..2",
  z: "-3..4",
  p: "bool",
  q: "bool",
  r: "bool",
};
const power = (x: number, y: number) => (y >= 0 ? x ** y : Math.trunc(1 / x ** -y));

const MEANINGS: Record<string, (values: Record<string, number>) => boolean> = {
  "int_eq(x,y)": ({ x, y }) => x === y,
  "int_eq(x,2)": ({ x }) => x === 2,
  "int_ne(x,y)": ({ x, y }) => x !== y,
  "int_le(x,y)": ({ x, y }) => x <= y,
  "int_lt(1,y)": ({ y }) => y > 1,
  "int_lin_eq([2,-3],[x,y],1)": ({ x, y }) => 2 * x - 3 * y === 1,
  "int_lin_ne([1,1,-1],[x,y,z],0)": ({ x, y, z }) => x + y !== z,
  "int_lin_le([2,0,-1],[x,y,z],-1)": ({ x, z }) => 2 * x - z <= -1,
  "int_abs(x,z)": ({ x, z }) => Math.abs(x) === z,
  "int_plus(x,y,z)": ({ x, y, z }) => x + y === z,
  "int_times(x,y,z)": ({ x, y, z }) => x * y === z,
  "int_div(x,y,z)": ({ x, y, z }) => Math.trunc(x / y) === z,
  "int_mod(x,y,z)": ({ x, y, z }) => x % y === z,
  "int_pow(x,y,z)": ({ x, y, z }) => power(x, y) === z,
  "int_pow_fixed(x,2,z)": ({ x, z }) => x * x === z,
  "int_min(x,y,z)": ({ x, y, z }) => Math.min(x, y) === z,
  "int_max(x,y,z)": ({ x, y, z }) => Math.max(x, y) === z,
  "set_in(z,{-3,0,1})": ({ z }) => [-3, 0, 1].includes(z),
  "bool2int(p,x)": ({ p, x }) => p === x,
  "bool_eq(p,q)": ({ p, q }) => p === q,
  "bool_not(p,q)": ({ p, q }) => p !== q,
  "bool_le(p,q)": ({ p, q }) => p <= q,
  "bool_lt(p,q)": ({ p, q }) => p < q,
  "bool_and(p,q)": ({ p, q }) => p + q === 2,
  "bool_or(p,q)": ({ p, q }) => p + q > 0,
  "bool_xor(p,q)": ({ p, q }) => p !== q,
  "bool_clause([p,false],[q])": ({ p, q }) => p >= q,
  "bool_clause([],[])": () => false,
  "bool_lin_eq([1,2],[p,q],x)": ({ p, q, x }) => p + 2 * q === x,
  "bool_lin_le([3,-2],[p,q],0)": ({ p }) => p === 0,
  "array_bool_and([])": () => true,
  "array_bool_or([p,q])": ({ p, q }) => p + q > 0,
  "array_bool_xor([p,q,true])": ({ p, q }) => p === q,
  "array_int_maximum(z,[x,y,1])": ({ x, y, z }) => Math.max(x, y, 1) === z,
  "array_int_minimum(z,[x,y])": ({ x, y, z }) => Math.min(x, y) === z,
  "array_int_element(x,[4,-1],z)": ({ x, z }) => [4, -1][x - 1] === z,
  "array_bool_element(x,[true,false],p)": ({ x, p }) => [1, 0][x - 1] === p,
  "array_var_int_element(x,[y,2,x],z)": ({ x, y, z }) => [y, 2, x][x - 1] === z,
  "array_var_bool_element(x,[p,true],q)": ({ x, p, q }) => [p, 1][x - 1] === q,
};

function expectMeaning(call: string, holds: (values: Record<string, number>) => boolean) {
  const names = [...new Set(call.match(/\b[xyzpqr]\b/g))];
  const declarations = names.map((name) => `var ${DOMAINS[name]}: ${name} :: output_var;`).join("");
  const model = readModelText(`${declarations} constraint ${call}; solve satisfy;`);
  const expected = assignmentsOf(model).filter((values) =>
    holds(Object.fromEntries(names.map((name, i) => [name, values[i]]))),
  );
  for (const spec of ["mac", "paper"])
    expect(enumerate(model, spec).map(String).sort(), call).toEqual(expected.map(String).sort());
}

describe("a FlatZinc builtin", () => {
  it.each(Object.entries(MEANINGS))("%s has its meaning plain, reified and half-reified", (call, holds) => {
    const controlled = (suffix: string) => call.replace("(", `${suffix}(`).replace(/\)$/, ",r)");
    expectMeaning(call, holds);
    expectMeaning(controlled("_reif"), (values) => holds(values) === (values.r === 1));
    expectMeaning(controlled("_imp"), (values) => holds(values) || values.r === 0);
    if (/bool_(and|or|xor)/.test(call))
      expectMeaning(controlled(""), (values) => holds(values) === (values.r === 1));
  });
});
