import { isVariable, type Expr } from "../../model/expression.ts";
import type { ModelData } from "../../model/model.ts";
import { Draft } from "../draft.ts";
import { LIMITS } from "../limits.ts";
import { Calls } from "./calls.ts";
import { Declarations, type Declaration } from "./declarations.ts";
import { searchOf } from "./search-annotations.ts";
import { ExpressionReader } from "./syntax/expressions.ts";
import type { Name } from "./syntax/names.ts";
import { Byte, Scanner, STARVED } from "./syntax/scanner.ts";
import { readArrayLength, readType } from "./syntax/types.ts";
import { is, Type, type Value } from "./syntax/values.ts";
import { boundWideVariables } from "./wide/assumed-ranges.ts";

/** Whether a text that starts like this, spaces aside, is FlatZinc. */
export function startsLikeFlatZinc(head: string): boolean {
  return /^(%|(predicate|var|array|constraint|solve|int|bool|float|set)\b)/.test(head);
}

/**
 * Reads FlatZinc from pieces of text. An item changes nothing until its semicolon, so one that a piece cuts
 * short is simply read again.
 */
export class FlatZincReader {
  private readonly draft = new Draft();
  private readonly scanner = new Scanner();
  private readonly expressions = new ExpressionReader(this.scanner);
  private readonly declarations = new Declarations(this.draft, this.scanner, this.expressions);
  private readonly calls = new Calls(this.draft, this.scanner, this.expressions);
  private readonly warnings = new Set<string>();
  private hasGoal = false;
  /** An item that was cut short waits until its text has grown this long, which keeps the retries linear. */
  private awaitedBytes = 0;

  constructor(private readonly onWarning?: (message: string) => void) {}

  write(text: string): void {
    const { scanner } = this;
    scanner.append(text);
    if (scanner.backlog < this.awaitedBytes) return;
    try {
      this.readItems(false);
    } catch (error) {
      if (error !== STARVED) throw error;
      scanner.rewind();
      if (scanner.backlog > LIMITS.piece)
        scanner.fail(`an item is longer than the limit of ${LIMITS.piece} bytes`);
      this.awaitedBytes = Math.min(4 * scanner.backlog, LIMITS.piece);
    }
  }

  end(): ModelData {
    this.readItems(true);
    if (!this.hasGoal) this.scanner.fail("the file ends without a solve item");
    for (const warning of this.warnings) this.onWarning?.(warning);
    this.declarations.finish();
    const { output, wide } = this.declarations;
    const shown = output.flatMap(({ cells }) => cells.filter(isVariable).map(({ index }) => index));
    return boundWideVariables({ ...this.draft.finish(), output, projection: [...new Set(shown)] }, wide);
  }

  private readItems(isWhole: boolean): void {
    const { scanner } = this;
    scanner.open(isWhole);
    for (scanner.mark(); scanner.peek() !== Byte.End; scanner.mark()) {
      scanner.mark();
      if (this.hasGoal) scanner.failExpecting("nothing after the solve item");
      const { line } = scanner;
      const word = scanner.name('a declaration, a constraint or "solve"');
      if (word.text === "constraint") this.readConstraint(line);
      else if (word.text === "solve") this.readGoal();
      else if (word.text === "predicate") this.skipPredicate();
      else this.readDeclaration(word, line);
    }
  }

  private readConstraint(line: number): void {
    const { scanner, expressions } = this;
    const { text } = scanner.name("a predicate's name");
    scanner.expect(Byte.Open);
    const args = expressions.valuesUntil(Byte.Close);
    let label: string | undefined;
    while (scanner.acceptTwice(Byte.Colon)) {
      if (this.annotationName() !== "mzn_constraint_name") expressions.skipArguments();
      else {
        const given = this.annotationArgument();
        if (is(given, "text")) label = given.text;
      }
    }
    scanner.expect(Byte.Semicolon);
    this.calls.translate(text, args, line, label);
  }

  private readDeclaration(word: Name, line: number): void {
    const { scanner, expressions } = this;
    const length = word.text === "array" ? readArrayLength(scanner) : undefined;
    const type = readType(scanner, expressions, length === undefined ? word : undefined);
    scanner.expect(Byte.Colon);
    const declaration: Declaration = {
      line,
      type,
      length,
      name: scanner.name("a name"),
      isIntroduced: false,
      isOutput: false,
      indexSets: undefined,
      value: undefined,
    };
    while (scanner.acceptTwice(Byte.Colon)) {
      const annotation = this.annotationName();
      if (annotation === "var_is_introduced" || annotation === "is_defined_var")
        declaration.isIntroduced = true;
      else if (annotation === "output_var" || annotation === "output_array") declaration.isOutput = true;
      if (annotation === "output_array") declaration.indexSets = this.annotationArgument();
      else expressions.skipArguments();
    }
    if (scanner.accept(Byte.Equals)) declaration.value = expressions.value();
    scanner.expect(Byte.Semicolon);
    this.declarations.add(declaration);
  }

  private readGoal(): void {
    const { scanner, expressions, draft } = this;
    const annotations: Value[] = [];
    while (scanner.acceptTwice(Byte.Colon)) annotations.push(expressions.value(true));
    const expected = '"satisfy", "minimize" or "maximize"';
    const goal = scanner.name(expected);
    const sense = goal.text === "minimize" || goal.text === "maximize" ? goal.text : undefined;
    if (!sense && goal.text !== "satisfy")
      scanner.failAtName(goal, `expected ${expected}, found "${goal.text}"`);
    const level = sense ? expressions.value() : 0;
    if (!(expressions.typeOf(level) & Type.Scalar))
      scanner.fail("the objective must be an integer or a variable");
    scanner.expect(Byte.Semicolon);
    this.hasGoal = true;
    draft.objective = sense && { sense, levels: [level as Expr] };
    draft.search = searchOf(annotations, {
      fail: (reason) => scanner.failAtMark(reason),
      warn: (message) => void this.warnings.add(message),
    });
  }

  private skipPredicate(): void {
    this.scanner.name("a predicate's name");
    this.expressions.skipArguments();
    this.scanner.expect(Byte.Semicolon);
  }

  /** A bare string is an annotation too, and has no name. */
  private annotationName(): string {
    if (this.scanner.peek() !== Byte.Quote) return this.scanner.name("an annotation").text;
    this.scanner.skipString();
    return "";
  }

  private annotationArgument(): Value | undefined {
    this.scanner.expect(Byte.Open);
    return this.expressions.valuesUntil(Byte.Close, true)[0];
  }
}
