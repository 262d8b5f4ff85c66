import { expect, test } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import { instance } from "./enumeration.ts";

const SHIFT = '<array id="shift" size="[4]"> 0..3 </array>';

function refusalOf(text: string): string {
  try {
    readModelText(text, "roster.xml");
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return "accepted";
}

test("a message gives the place of the word, the cause, and what would work", () => {
  expect(
    refusalOf(
      instance(SHIFT, "<allDifferent> shift[0] <!-- a\nnote --> shift[1]\r\n  shfit[3] </allDifferent>"),
    ),
  ).toBe('roster.xml:6:3: unknown variable "shfit[3]" in <allDifferent>; did you mean "shift[3]"?');
});

test.each(
  [
    ["<allDifferent> <!-- c --> y </allDifferent>", ':4:27: unknown variable "y"'],
    [
      "  <alldifferent\n> shift[] </alldifferent>",
      ':4:3: the constraint <alldifferent> is not supported; did you mean "allDifferent"?',
    ],
    ["<not><allEqual> shift[] </allEqual></not>", "the constraint <not> is not supported"],
    ['<allEqual reifiedBy="shift[0]"> shift[] </allEqual>', 'the attribute "reifiedBy" of <allEqual>'],
    ['<group hreifiedTo="shift[0]"/>', 'the attribute "hreifiedTo" of <group>'],
    ['<intension type="soft"> shift[0] </intension>', "a soft <intension> is not supported"],
    [
      "<sum><list>shift[]</list><coefs>1x4</coefs></sum>",
      '<coefs> is not supported in <sum>; did you mean "coeffs"?',
    ],
    ["<sum><list>shift[]</list></sum>", "<sum> needs <condition>"],
    ["<sum><list>1</list><list>2</list><condition>(eq,1)</condition></sum>", "<sum> takes only one <list>"],
    ["<sum><list>shift[]</list><coeffs>1 2</coeffs></sum>", "the length of <coeffs> is 2 instead of 4"],
    ["<sum><list>shift[]</list><condition>(leq,1)</condition></sum>", 'but found "leq"'],
    ["<sum><list>shift[]</list><condition>(in,shift[0])</condition></sum>", '"in" needs a range or a set'],
    ["<allEqual> shift[0] <list> shift[] </list></allEqual>", "has text outside <list>"],
    ["<allEqual> shift[2..4] </allEqual>", 'there is no "shift[2..4]" in <allEqual>; "shift" has size [4]'],
    ["<allEqual> shift </allEqual>", 'there is no "shift"'],
    ["<allEqual> shift[0][1] </allEqual>", 'there is no "shift[0][1]"'],
    ["<allEqual> * </allEqual>", 'but found "*"'],
    ["<allEqual> 0x999999999 </allEqual>", "past the limit of 30000000 items"],
    ["<intension> lt(shift[0],1.5) </intension>", 'but found "1.5"'],
    ["<intension> lt(shift[0],9007199254740993) </intension>", "9007199254740993 is beyond 2^53"],
    ["<intension> sub(shift[]) </intension>", '"sub" takes 2 arguments, not 4'],
    ["<intension> dst(1,2) </intension>", 'unknown operator "dst" in <intension>; did you mean "dist"?'],
    ["<intension> constructor(1) </intension>", 'unknown operator "constructor"'],
    ["<intension> lt(1,2 </intension>", 'expected "," or ")" but found the end'],
    ["<intension> lt(%0,2) </intension>", "outside any <group>"],
    [`<intension>${"not(".repeat(1001)}1${")".repeat(1001)}</intension>`, "nested more than 1000 deep"],
    ["<block>".repeat(1001), "nested more than 1000 deep"],
    [
      "<extension><list>shift[0..1]</list><supports>(0,1)(2)</supports></extension>",
      ":4:51: a tuple has 1 value instead of 2",
    ],
    [
      "<extension><list>shift[0..1]</list><supports>(0,x)</supports></extension>",
      'expected an integer but found "x"',
    ],
    [
      "<extension><list>shift[0]</list><supports/><conflicts/></extension>",
      "exactly one of <supports>, <conflicts>",
    ],
    [
      "<group><intension>lt(%0,%1)</intension>\n<args>shift[]</args></group>",
      ":5:1: the <intension> template takes 2 arguments, not 4",
    ],
    ["<group><args>1</args></group>", "needs a constraint before"],
    ["<mdd><list>shift[0]</list><transitions>(a,0,t)(b,1,t)</transitions></mdd>", "2 roots"],
    ["lt(shift[0],1)", 'unexpected text "lt(shift[0],1)" in <constraints>'],
    ["<allEqual> shift[] </allequal>", "not well-formed XML"],
  ].map(([constraint, reason]) => [reason, constraint]),
)("a constraint is refused with: %s", (reason, constraint) => {
  expect(refusalOf(instance(SHIFT, constraint))).toContain(reason);
});

test.each([
  ['<var id="v"> 5..1 </var>', ":2:14: the range 5..1 is reversed"],
  ['<var id="v"/>', "the domain is empty"],
  ['<var id="v"> 0..2147483648 </var>', "2147483648 does not fit a 32-bit variable"],
  ['<var id="v"> 0..+infinity </var>', "an infinite domain"],
  ['<var id="v" type="set"> 1 </var>', 'type="set" in <var> is not supported'],
  ['<var id="v" as="w"/>', 'as="w" names nothing'],
  ['<var id="2v"> 1 </var>', "not a valid id"],
  ["<var> 1 </var>", 'needs the attribute "id"'],
  [SHIFT + SHIFT, 'the id "shift" is declared twice'],
  ['<array id="v" size="3"> 1 </array>', 'size="3" must be written like'],
  ['<array id="v" size="[99999][99999]"> 1 </array>', "past the limit of 2000000 variables"],
  [
    '<array id="v" size="[2]"><domain for="v[]">1</domain><domain for="v[1]">2</domain></array>',
    '"v[1]" is given a second domain',
  ],
])("the declaration %s is refused", (variables, reason) => {
  expect(refusalOf(instance(variables))).toContain(reason);
});

test.each(
  [
    [" \n", "the file is empty"],
    ["name,shift", "this is not XML"],
    ["<html/>", "the root element is <html>"],
    [
      '<instance format="XCSP3" type="WCSP"><variables/></instance>',
      'type="WCSP" in <instance> is not supported',
    ],
    ['<instance format="XCSP3" type="COP"><variables/></instance>', "needs <objectives>"],
    [instance(SHIFT).slice(0, -20), "the file ends inside <constraints>, which opens at line 3"],
    [
      instance(SHIFT, "", "<objectives><minimize>1</minimize><maximize>2</maximize></objectives>"),
      "several objectives",
    ],
    [
      `<!DOCTYPE instance [<!ENTITY d SYSTEM "domain.txt">]>${instance('<var id="v"> &d; </var>')}`,
      "undefined entity",
    ],
  ].map(([text, reason]) => [reason, text]),
)("a document is refused with: %s", (reason, text) => {
  expect(refusalOf(text)).toMatch(/^roster\.xml:\d+:\d+: /);
  expect(refusalOf(text)).toContain(reason);
});
