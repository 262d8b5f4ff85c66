import { apply, isVariable, variable, within, type Expr, type VariableRef } from "../../model/expression.ts";
import { UnsupportedError } from "../../model/input-error.ts";
import type { OutputItem, Variable } from "../../model/model.ts";
import { intersectionOf, type Range, type Ranges } from "../../model/ranges.ts";
import type { Draft } from "../draft.ts";
import type { ExpressionReader } from "./syntax/expressions.ts";
import type { Name } from "./syntax/names.ts";
import type { Scanner } from "./syntax/scanner.ts";
import type { DeclaredType } from "./syntax/types.ts";
import { is, isListOf, Type, type List, type Value } from "./syntax/values.ts";
import { isWide } from "./wide/assumed-ranges.ts";

export interface Declaration {
  readonly line: number;
  readonly type: DeclaredType;
  /** Only an array has one. */
  readonly length: number | undefined;
  readonly name: Name;
  isIntroduced: boolean;
  isOutput: boolean;
  /** The argument of `output_array`. */
  indexSets: Value | undefined;
  value: Value | undefined;
}

/** Stands in for an empty domain, which a false constraint then speaks for. */
const PLACEHOLDER: Ranges = [[0, 0]];

/** Gives declared names their meaning, and the draft its variables. */
export class Declarations {
  readonly output: OutputItem[] = [];
  /** The line of each variable whose domain passes 32 bits, by index. */
  readonly wide = new Map<number, number>();
  private readonly intervals = new Map<number, Map<number, Ranges>>();
  /** The arrays that declare their own variables, and the index of the first of each. */
  private readonly freshArrays: { declaration: Declaration; first: number; length: number }[] = [];

  private readonly refuseSize = (reason: string): never => this.scanner.failAtMark(reason, UnsupportedError);

  constructor(
    private readonly draft: Draft,
    private readonly scanner: Scanner,
    private readonly expressions: ExpressionReader,
  ) {}

  add(declaration: Declaration): void {
    const { name, length } = declaration;
    if (name.value !== undefined) this.fail(declaration, "is declared twice");
    if (name.text === "true" || name.text === "false") this.fail(declaration, "is a reserved word");
    name.value = length === undefined ? this.single(declaration) : this.array(declaration, length);
    if (declaration.isOutput) this.output.push(this.outputOf(declaration, name.value));
  }

  /** Gives the cells of fresh arrays, which have shared one record so far, their own names. */
  finish(): void {
    const { variables } = this.draft;
    for (const { declaration, first, length } of this.freshArrays)
      for (let index = first; index < first + length; index++) {
        variables[index] = { ...variables[index], name: `${declaration.name.text}[${index - first + 1}]` };
        if (isWide(variables[index].domain)) this.wide.set(index, declaration.line);
      }
  }

  private single(declaration: Declaration): Value {
    const { type, value } = declaration;
    if (value === undefined) return this.newVariable(declaration, type.domain);
    if (!(this.expressions.typeOf(value) & typesFor(type)))
      this.fail(declaration, "has a value of the wrong type");
    if (type.base !== "set") this.restrict(declaration, value as Expr);
    if (type.isVariable) this.addAlias(declaration, value as Expr);
    return value;
  }

  /** Constraints use what the alias stands for. Its own variable is there to give it a place in solutions. */
  private addAlias(declaration: Declaration, target: Expr): void {
    const domain: Ranges = isVariable(target)
      ? this.domainOf(target)
      : [[target as number, target as number]];
    const alias = this.newVariable({ ...declaration, isIntroduced: true }, domain);
    if (isVariable(target)) this.require(declaration, apply("eq", alias, target));
  }

  private array(declaration: Declaration, length: number): Value {
    const { type, value } = declaration;
    if (value === undefined) return this.freshArray(declaration, length);
    if (!isListOf(value, typesFor(type))) return this.fail(declaration, "has a value of the wrong type");
    if (value.items.length !== length)
      this.fail(declaration, `is declared with ${length} items, and given ${value.items.length}`);
    if (type.base === "int") for (const item of value.items) this.restrict(declaration, item as Expr);
    return value;
  }

  /** A few bytes of text declare millions of cells, so each costs next to nothing until the model is accepted. */
  private freshArray(declaration: Declaration, length: number): List {
    if (length === 0) return this.expressions.listOf([]);
    const first = this.addVariables(declaration, declaration.type.domain, length);
    this.freshArrays.push({ declaration, first, length });
    let items: VariableRef[] | undefined;
    return {
      op: "list",
      get items() {
        return (items ??= Array.from({ length }, (_, i) => variable(first + i)));
      },
      types: this.expressions.typeOf(variable(first)),
    };
  }

  private newVariable(declaration: Declaration, domain: Ranges): VariableRef {
    const created = variable(this.addVariables(declaration, domain, 1));
    if (isWide(this.domainOf(created))) this.wide.set(created.index, declaration.line);
    return created;
  }

  /** Gives the index of the first. */
  private addVariables(declaration: Declaration, given: Ranges, count: number): number {
    if (!declaration.type.isVariable) this.fail(declaration, "is a parameter, and needs a value");
    const { variables, usage } = this.draft;
    usage.addVariables(count, given, this.refuseSize);
    if (given.length === 0) this.require(declaration, 0);
    const name = declaration.name.text;
    const domain = given.length === 0 ? PLACEHOLDER : this.shared(given);
    const record: Variable = declaration.isIntroduced ? { name, domain, introduced: true } : { name, domain };
    const isBoolean = domain[0][0] >= 0 && domain[domain.length - 1][1] <= 1;
    for (let made = 0; made < count; made++) {
      variables.push(record);
      this.expressions.booleans.push(isBoolean);
    }
    return variables.length - count;
  }

  /** The domain in a declaration constrains the value that it is given. */
  private restrict(declaration: Declaration, item: Expr): void {
    const { domain } = declaration.type;
    if (domain.length === 1 && domain[0][0] === -Infinity && domain[0][1] === Infinity) return;
    const common = isVariable(item) ? intersectionOf(this.domainOf(item), domain) : [];
    if (!isVariable(item) || common.length === 0) return this.require(declaration, within(item, domain));
    const { variables } = this.draft;
    variables[item.index] = { ...variables[item.index], domain: this.shared(common) };
  }

  private outputOf(declaration: Declaration, value: Value): OutputItem {
    const { name, type, indexSets } = declaration;
    if (type.base === "set") this.fail(declaration, "is a set, which cannot be output");
    const head = { name: name.text, isBoolean: type.base === "bool" };
    if (!is(value, "list")) return { ...head, cells: [value as Expr] };
    if (!isListOf(indexSets, Type.Set) || indexSets.items.length === 0)
      return this.fail(declaration, "needs output_array with a list of ranges");
    const dimensions = indexSets.items.map((set): Range => {
      if (!is(set, "set") || set.ranges.length > 1)
        return this.fail(declaration, "has an index set with gaps");
      return set.ends ?? set.ranges[0] ?? [1, 0];
    });
    const size = dimensions.reduce((product, [first, last]) => product * Math.max(0, last - first + 1), 1);
    if (size !== value.items.length)
      this.fail(declaration, `has ${value.items.length} items, and its output_array has room for ${size}`);
    return { ...head, cells: value.items as readonly Expr[], dimensions };
  }

  /** One array for all the variables that have the same interval. */
  private shared(domain: Ranges): Ranges {
    if (domain.length > 1) return domain;
    const min = domain[0][0];
    const max = domain[0][1];
    let byMax = this.intervals.get(min);
    if (!byMax) this.intervals.set(min, (byMax = new Map()));
    const known = byMax.get(max);
    if (!known) byMax.set(max, domain);
    return known ?? domain;
  }

  private domainOf({ index }: VariableRef): Ranges {
    return this.draft.variables[index].domain;
  }

  private require({ line }: Declaration, predicate: Expr): void {
    this.draft.post({ kind: "intension", predicate }, line, undefined);
  }

  private fail({ name }: Declaration, reason: string): never {
    return this.scanner.failAtMark(`"${name.text}" ${reason}`);
  }
}

function typesFor({ base, isVariable: mayVary }: DeclaredType): Type {
  if (base === "set") return Type.Set;
  if (base === "bool") return mayVary ? Type.Truth : Type.Bit;
  return mayVary ? Type.Scalar : Type.Constant;
}
