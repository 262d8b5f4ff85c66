const distinct = (...values) => new Set(values).size === values.length;
const count = (value, ...values) => values.filter((item) => item === value).length;
const among = (words, ...values) => words.split(" ").includes(values.join(""));

/** Each constraint on a, b, c and d, which are x[0] to x[3] from 0 to 3, and what it means. */
export const MEANINGS: [string, (a: number, b: number, c: number, d: number) => boolean][] = [
  [
    "<intension> eq( add(x[0], x[1], -1), mul (x[2],x[3]) ) </intension>",
    (a, b, c, d) => a + b - 1 === c * d,
  ],
  ["<intension><function> notin(x[0],set(1,3)) </function></intension>", (a) => a % 2 === 0],
  ["<intension> in(x[0],set(x[1],2)) </intension>", (a, b) => a === b || a === 2],
  ["<intension> or(in(x[0],set()),in(x[1],1..2)) </intension>", (_, b) => b === 1 || b === 2],
  ["<clause> x[0] not(x[1]) </clause>", (a, b) => a !== 0 || b === 0],
  [
    "<instantiation><list> x[] </list><values> 2x2 * 1 </values></instantiation>",
    (a, b, _, d) => among("221", a, b, d),
  ],
  [
    "<extension><list> x[1] x[0] </list><supports> (0,1) ( 2 , * )(9,9) </supports></extension>",
    (a, b) => b === 2 || among("10", a, b),
  ],
  [
    "<extension><list> x[0] x[1] </list><conflicts> (4294967296,1)(-2147483648,2)(3,3) </conflicts></extension>",
    (a, b) => a + b < 6,
  ],
  ["<extension><list> x[0] </list><conflicts> 0 2..7 </conflicts></extension>", (a) => a === 1],
  ["<extension><list> x[0] </list><supports> (1)(3) </supports></extension>", (a) => a % 2 === 1],
  [
    '<extension><list>x[0..1]</list><supports id="t">(1,2)(2,3)</supports></extension><extension><list>x[1..2]</list><supports as="t"/></extension>',
    (a, b, c) => among("123", a, b, c),
  ],
  [
    '<extension type="hybrid-1"><list> x[0..2] </list><supports> (≠1,{0,2},*)(1,∁1..2,≥2)(≥9,*,*) </supports></extension>',
    (a, b, c) => (a !== 1 ? b % 2 === 0 : b % 3 === 0 && c >= 2),
  ],
  [
    '<extension type="hybrid-1"><list> x[0] x[1] x[0] </list><conflicts> (≤2,﹥1,1..3) </conflicts></extension>',
    (a, b) => !(a >= 1 && a <= 2 && b > 1),
  ],
  [
    '<extension type="hybrid-2"><list> x[0..2] </list><supports> (≠1,{0,2},*)(1,∁1..2,﹤c1-1) </supports></extension>',
    (a, b, c) => (a !== 1 ? b % 2 === 0 : b === 3 && c < 2),
  ],
  [
    "<regular><list> x[0..2] </list><transitions> (p,0,p)(p,0,q)(q,2,r)(r,1,r) </transitions><start> p </start><final> r unreachable </final></regular>",
    (a, b, c) => among("002 021", a, b, c),
  ],
  [
    "<regular><list> x[0..1] </list><transitions> (p,≥2,q)(q,{0,3},r)(p,0..1,s)(s,≠0,r) </transitions><start> p </start><final> r </final></regular>",
    (a, b) => (a >= 2 ? b % 3 === 0 : b !== 0),
  ],
  [
    "<mdd><list> x[0..1] </list><transitions> (m,1,t)(m,3,t)(r,0,m)(r,2,n)(n,2,t) </transitions></mdd>",
    (a, b) => among("01 03 22", a, b),
  ],
  ["<allDifferent> x[0] add(x[1],1) 2 </allDifferent>", (a, b) => distinct(a, b + 1, 2)],
  [
    "<allDifferent><list> x[] </list><except> 0 1 </except></allDifferent>",
    (...x) => count(2, ...x) < 2 && count(3, ...x) < 2,
  ],
  [
    "<allDifferent><list> x[0..1] </list><list> x[2..3] </list><except> (1,2) </except></allDifferent>",
    (a, b, c, d) => a !== c || b !== d || among("12", a, b),
  ],
  [
    "<allDifferent><matrix> (x[0],x[1])(x[2],x[3]) </matrix></allDifferent>",
    (a, b, c, d) => a !== b && c !== d && a !== c && b !== d,
  ],
  [
    "<allEqual><list> x[0..1] </list><except> 3 </except></allEqual>",
    (a, b) => a === b || a === 3 || b === 3,
  ],
  ["<allEqual><list> x[0..1] </list><list> x[2..3] </list></allEqual>", (a, b, c, d) => a === c && b === d],
  [
    "<ordered><list> x[0..2] </list><lengths> x[3] -1 </lengths><operator> gt </operator></ordered>",
    (a, b, c, d) => a + d > b && b - 1 > c,
  ],
  ['<ordered case="increasing"> x[0..2] </ordered>', (a, b, c) => a <= b && b <= c],
  [
    "<lex><list> x[0..1] </list><list> x[2..3] </list><operator> gt </operator></lex>",
    (a, b, c, d) => 4 * a + b > 4 * c + d,
  ],
  [
    "<lex><matrix> (x[0],x[1])(x[2],x[3]) </matrix><operator> le </operator></lex>",
    (a, b, c, d) => 4 * a + b <= 4 * c + d && 4 * a + c <= 4 * b + d,
  ],
  ["<precedence> x[0..2] </precedence>", (a, b, c) => among("000 001 010 011 012", a, b, c)],
  [
    '<precedence><list> x[] </list><values covered="true"> 3 1 </values></precedence>',
    (...x) => x.includes(3) && x.indexOf(3) < x.indexOf(1),
  ],
  [
    "<sum><list> x[0..2] </list><coeffs> -2x2 x[3] </coeffs><condition> (notin,{0,1}) </condition></sum>",
    (a, b, c, d) => ![0, 1].includes(c * d - 2 * a - 2 * b),
  ],
  [
    "<count><list> x[0..1] </list><values> 1 x[2] </values><condition> (eq,x[3]) </condition></count>",
    (a, b, c, d) => [a, b].filter((v) => v === 1 || v === c).length === d,
  ],
  [
    "<nValues><list> x[0..2] </list><except> 0 </except><condition> (lt,x[3]) </condition></nValues>",
    (a, b, c, d) => new Set([0, a, b, c]).size - 1 < d,
  ],
  [
    '<cardinality><list> x[0..2] </list><values closed="true"> 0 2 3 </values><occurs> 1..2 x[3] 0 </occurs></cardinality>',
    (a, b, c, d) => count(0, a, b, c) + d === 3 && count(2, a, b, c) === d && d % 3 !== 0,
  ],
  [
    "<knapsack><list> x[0..1] </list><weights> 2 3 </weights><condition> (le,7) </condition><profits> 1 4 </profits><condition> (ge,x[2]) </condition></knapsack>",
    (a, b, c) => 2 * a + 3 * b <= 7 && a + 4 * b >= c,
  ],
  [
    "<flow><list> x[0..2] </list><balance> 3 0 -3 </balance><arcs> (1,2)(2,3)(1,3) </arcs><weights> 1 1 0 </weights><condition> (le,x[3]) </condition></flow>",
    (a, b, c, d) => a === b && a + c === 3 && a + b <= d,
  ],
  [
    "<minimum><list> x[0..1] </list><condition> (in,1..2) </condition></minimum>",
    (a, b) => among("1 2", Math.min(a, b)),
  ],
  [
    '<maximum><list startIndex="1"> x[0..1] </list><index rank="last"> x[2] </index><condition> (eq,x[3]) </condition></maximum>',
    (a, b, c, d) => c === (a > b ? 1 : 2) && d === Math.max(a, b),
  ],
  [
    "<minimumArg><list> x[0..2] </list><condition> (eq,x[3]) </condition></minimumArg>",
    (a, b, c, d) => [a, b, c][d] === Math.min(a, b, c),
  ],
  [
    '<maximumArg rank="first"><list> x[0..1] </list><condition> (ne,0) </condition></maximumArg>',
    (a, b) => b > a,
  ],
  [
    '<element><list startIndex="1"> x[0] 2 </list><index> x[1] </index><value> x[2] </value></element>',
    (a, b, c) => [a, 2][b - 1] === c,
  ],
  [
    '<element><list> x[0..2] </list><index rank="first"> x[3] </index><condition> (gt,1) </condition></element>',
    (a, b, c, d) => [a, b, c].findIndex((v) => v > 1) === d,
  ],
  ["<element><list> x[0..1] </list><value> x[2] </value></element>", (a, b, c) => a === c || b === c],
  [
    '<element reifiedBy="x[3]"><list> x[0..1] </list><value> 2 </value></element>',
    (a, b, _, d) => d === Number(a === 2 || b === 2),
  ],
  [
    '<element><matrix startRowIndex="2"> (1,x[3],0)(3,2,2) </matrix><index> x[0..1] </index><value> x[2] </value></element>',
    (a, b, c, d) =>
      [
        [1, d, 0],
        [3, 2, 2],
      ][a - 2]?.[b] === c,
  ],
  ["<channel> x[0..2] </channel>", (a, b, c) => among("012 102 210 021", a, b, c)],
  [
    '<channel><list startIndex="3"> x[0] </list><list startIndex="1"> x[1..2] </list></channel>',
    (a, b, c) => [b, c][a - 1] === 3,
  ],
  [
    "<channel><list> x[0..2] </list><value> x[3] </value></channel>",
    (a, b, c, d) => count(1, a, b, c) === 1 && [a, b, c][d] === 1,
  ],
  [
    "<circuit><list> x[] </list><size> 2 </size></circuit>",
    (...x) => among("1023 2103 3120 0213 0321 0132", ...x),
  ],
  ['<circuit startIndex="1"> x[0..2] </circuit>', (a, b, c) => among("231 312 213 321 132", a, b, c)],
  [
    "<noOverlap><origins> x[0..1] </origins><lengths> 2 x[2] </lengths></noOverlap>",
    (a, b, c) => c === 0 || a + 2 <= b || b + c <= a,
  ],
  [
    '<noOverlap zeroIgnored="false"><origins> x[0..1] </origins><lengths> 2 x[2] </lengths></noOverlap>',
    (a, b, c) => a + 2 <= b || b + c <= a,
  ],
  [
    "<noOverlap><origins> (x[0],x[1])(x[2],x[3]) </origins><lengths> (2,1)(2,3) </lengths></noOverlap>",
    (a, b, c, d) => Math.abs(a - c) >= 2 || b < d || d + 3 <= b,
  ],
  [
    "<cumulative><origins> x[0..1] </origins><lengths> 2 x[2] </lengths><heights> 1 2 </heights><condition> (le,x[3]) </condition></cumulative>",
    (a, b, c, d) => d >= (c === 0 ? 1 : a + 2 <= b || b + c <= a ? 2 : 3),
  ],
  [
    "<cumulative><origins> x[0] </origins><lengths> 2 </lengths><ends> x[1] </ends><heights> 1 </heights><condition> (le,1) </condition></cumulative>",
    (a, b) => a + 2 === b,
  ],
  [
    "<binPacking><list> x[0..2] </list><sizes> 1 1 2 </sizes><condition> (eq,2) </condition></binPacking>",
    (a, b, c) => a === b && b !== c,
  ],
  [
    "<binPacking><list> x[0..1] </list><sizes> 1 2 </sizes><loads> x[2..3] </loads></binPacking>",
    (a, b, c, d) => c === count(0, a, b, b) && d === count(1, a, b, b),
  ],
  [
    '<binPacking><list> x[0..1] </list><sizes> 1 2 </sizes><conditions startIndex="2"> (ge,2)(eq,0) </conditions></binPacking>',
    (a, b) => b === 2 && a !== 3,
  ],
  [
    "<binPacking><list> x[0..1] </list><sizes> 1 2 </sizes><limits> 0 1 2 3 </limits></binPacking>",
    (a, b) => a > 0 && b > 1 && !among("22", a, b),
  ],
  [
    '<block class="symmetry-breaking"><block><group><intension> lt(%1,%0) </intension><args> x[0..1] </args><args> 2 add(x[2],x[3]) </args></group></block></block>',
    (a, b, c, d) => b < a && c + d < 2,
  ],
  [
    "<group><intension> eq(add(%...),%0) </intension><args> x[] </args><args> 1 x[1] </args></group>",
    (a, b, c, d) => a === b + c + d && b === 1,
  ],
  [
    "<group><sum><list> %... </list><condition> (in,%0) </condition></sum><args> 2..3 x[0..1] </args><args> {1,9} x[1..3] </args></group>",
    (a, b, c, d) => among("2 3", a + b) && among("1 9", b + c + d),
  ],
  [
    '<slide circular="true"><list> x[] </list><intension> ne(%0,%1) </intension></slide>',
    (a, b, c, d) => a !== b && b !== c && c !== d && d !== a,
  ],
  [
    '<slide><list offset="2" collect="2"> x[] </list><allEqual> %... </allEqual></slide>',
    (a, b, c, d) => a === b && c === d,
  ],
  [
    "<slide><list> x[0..1] </list><list> x[2..3] </list><intension> lt(%0,%1) </intension></slide>",
    (a, b, c, d) => a < c && b < d,
  ],
];
