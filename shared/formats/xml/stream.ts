import { SaxesParser, type SaxesTagPlain } from "saxes";
import { InputError } from "../../model/input-error.ts";
import { LIMITS, nestedTooDeep } from "../limits.ts";
import { refuse, type XmlElement } from "./element.ts";

/** Reads the children of one element as they arrive, so that a document is never held whole. */
export interface Section {
  /** Offered each child at its start tag. Giving a section streams that child's children in turn. */
  enter?(child: XmlElement): Section | undefined;
  /** Gets each child that was not entered, complete. */
  read(child: XmlElement): void;
  close?(): void;
}

interface Open {
  readonly element: XmlElement;
  readonly section: Section | undefined;
}

/** Editors and templates leave blank lines before the declaration, and they do no harm. */
const TOLERATED = /XML declaration must be at the start/;

/** Feeds a document to its sections. It expands no entity but XML's own five, and so fetches nothing. */
export class XmlStream {
  private readonly parser = new SaxesParser();
  private readonly open: Open[] = [];
  private isBlank = true;
  private tagLine = 1;
  private tagColumn = 1;
  private written = 0;
  /** Where the text that no section has been given yet begins, and how many children and comments it has. */
  private heldFrom = 0;
  private heldChildren = 0;

  constructor(private readonly document: Section) {
    const { parser } = this;
    parser.on("opentagstart", ({ name }) => this.locateTag(name));
    parser.on("opentag", (tag) => this.openElement(tag));
    parser.on("closetag", () => this.closeElement());
    parser.on("text", (text) => this.addText(text));
    parser.on("cdata", (text) => this.addText(text));
    parser.on("comment", () => this.mark(1));
    parser.on("error", ({ message }) => {
      if (!TOLERATED.test(message))
        this.fail(`not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, "")}`);
    });
  }

  write(text: string): void {
    if (this.isBlank && /\S/.test(text)) {
      if (!/^\s*</.test(text)) this.fail('this is not XML: it must begin with "<"');
      this.isBlank = false;
    }
    this.parser.write(text);
    this.written += text.length;
    this.checkHeld(this.written);
  }

  end(): void {
    if (this.isBlank) this.fail("the file is empty");
    const unclosed = this.open.at(-1)?.element;
    if (unclosed) this.fail(`the file ends inside <${unclosed.name}>, which opens at line ${unclosed.line}`);
    this.parser.close();
  }

  /** The parser has read the name and one more character, which may have ended the line. */
  private locateTag(name: string): void {
    const { line, column } = this.parser;
    this.tagLine = column === 0 ? line - 1 : line;
    if (column > 0) this.tagColumn = column - name.length - 1;
  }

  private openElement({ name, attributes }: SaxesTagPlain): void {
    const { open, parser } = this;
    const parent = open.at(-1);
    const element: XmlElement = {
      name,
      attributes,
      line: this.tagLine,
      column: this.tagColumn,
      offset: parent ? parent.element.text.length : 0,
      children: [],
      text: "",
      marks: [{ offset: 0, line: parser.line, column: parser.column + 1 }],
    };
    if (open.length >= LIMITS.nesting) refuse(element, nestedTooDeep("elements"));
    open.push({ element, section: (parent ? parent.section : this.document)?.enter?.(element) });
    if (parent?.section) this.release();
  }

  private closeElement(): void {
    const parent = this.open.at(-2);
    if (parent?.section) this.release();
    const { element, section } = this.open.pop() as Open;
    if (section) section.close?.();
    else if (!parent) this.document.read(element);
    else if (parent.section) parent.section.read(element);
    else {
      parent.element.children.push(element);
      this.mark(0);
    }
  }

  private addText(text: string): void {
    this.tagColumn = this.parser.column;
    const innermost = this.open.at(-1);
    if (!innermost) return;
    if (!innermost.section) innermost.element.text += text;
    else if (/\S/.test(text))
      this.fail(`unexpected text "${text.trim().slice(0, 20)}" in <${innermost.element.name}>`);
  }

  /** Notes that the innermost element's text goes on after `unread` more characters of markup. */
  private mark(unread: number): void {
    const innermost = this.open.at(-1);
    if (!innermost || innermost.section) return;
    if (++this.heldChildren > LIMITS.children)
      this.refuseHeld(`has more than the limit of ${LIMITS.children} children`);
    const { text, marks } = innermost.element;
    marks.push({ offset: text.length, line: this.parser.line, column: this.parser.column + unread + 1 });
  }

  private release(): void {
    this.checkHeld(this.parser.position);
    this.heldFrom = this.parser.position;
    this.heldChildren = 0;
  }

  private checkHeld(end: number): void {
    if (end - this.heldFrom > LIMITS.piece)
      this.refuseHeld(`is longer than the limit of ${LIMITS.piece} characters`);
  }

  private refuseHeld(fault: string): never {
    const held = this.open.find(({ section }) => !section)?.element;
    return held ? refuse(held, `<${held.name}> ${fault}`) : this.fail(`a tag, a comment or a gap ${fault}`);
  }

  private fail(reason: string): never {
    throw new InputError(reason, { line: this.parser.line, column: Math.max(1, this.parser.column) });
  }
}
