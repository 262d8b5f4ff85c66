/** `JSON.parse` is quick but keeps no positions, so a faulty document is parsed again to find them. */
import { findNodeAtLocation, parseTree, printParseErrorCode, visit, type JSONPath } from "jsonc-parser";
import { InputError } from "../../model/input-error.ts";

function faultAt(text: string, offset: number, reason: string): InputError {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return new InputError(reason, { line, column: offset - lineStart + 1 });
}

/** Throws the text's first fault of syntax, or of nesting, if it has one. */
export function checkSyntax(text: string, deepest: number): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > deepest)
      throw faultAt(text, offset, `objects and arrays are nested more than ${deepest} deep`);
  };
  const leave = (): void => {
    depth--;
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError: (code, offset) => {
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        throw faultAt(
          text,
          offset,
          `not valid JSON: ${offset < text.length ? words : "the file ends too soon"}`,
        );
      },
    },
    { disallowComments: true },
  );
}

/** A missing key is blamed on the object that lacks it. */
export function faultOf(text: string, path: JSONPath, reason: string): InputError {
  const root = parseTree(text);
  const node = root && (findNodeAtLocation(root, [...path]) ?? findNodeAtLocation(root, path.slice(0, -1)));
  const trail = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
  return faultAt(text, node?.offset ?? 0, path.length > 0 ? `${trail.slice(1)}: ${reason}` : reason);
}
