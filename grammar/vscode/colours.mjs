// The TextMate grammar of rule files.
//
// A word is a keyword only where grammar/rules.lark takes it, so `step` and `price` are good names.
// This follows by two states: where a value is due, a word is a name; after one, a keyword or a unit.

const r = String.raw;

const STATEMENTS =
  "product catalog include input choose derive let require offer rule warn item price part_number " +
  "prefer report example";
const AFTER_A_VALUE = "and or implies has within of one_of";
const CLAUSES = "then else when hint quantity at from to step key up_to any_from";
const MODIFIERS = "optional fixed above below to list_of";
const OUTCOMES = "best valid rejected consult none";

/** Any of some words, where `_` between two words of a phrase is a space. */
function anyOf(words, phrases = true) {
  const each = words.split(" ").map((word) => (phrases ? word.replace("_", r`\s+`) : word));
  return r`(?:${each.sort((a, b) => b.length - a.length).join("|")})\b`;
}

const NAME = r`[\p{L}_][\w\p{M}]*`;
const VULGAR = "[¼-¾⅐-⅞]";
const NUMBER =
  r`(?:[0-9]+\s+)?[0-9]+[/⁄][0-9]+(?![.0-9])|(?:[0-9]+ ?)?${VULGAR}|` +
  r`(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?`;
const UNIT = r`(?:1/)?[\p{L}_%°˚$€£¥₹℃℉](?:[^\s,:;()"“”'#=<>!≤≥≠{}+]|\([^\s()",]*\))*`;
const STRING = r`["“„«](?:\\"|“[^"“”]*”|[^"“”»])*["“”»]?`; // half-typed, it ends with its line
const OPERATOR = r`[=!<>]=|[-−–+*/^<>=≤≥≠×·÷]`;
const NAMES_SOMETHING = r`\s*(?::|=(?!=))`;
const VALUE_FOLLOWS = r`\s*(?:$|[(0-9.]|[-+][0-9]|(?!${anyOf("and or implies one has within when")})\w)`;
const NEXT_STATEMENT = r`(?=^[^\s#)])`;

const named = (scope) => ({ name: `${scope}.rules` });
const captures = (scopes) =>
  Object.fromEntries(
    scopes.map((scope, at) => [at + 1, typeof scope === "string" ? named(scope) : scope]),
  );
const whole = (match, scope) => ({ match, ...named(scope) });
const parts = (match, ...scopes) => ({ match, captures: captures(scopes) });
const state = ([begin, ...opening], [end, ...closing], patterns) => ({
  begin,
  beginCaptures: captures(opening),
  end,
  endCaptures: captures(closing),
  patterns: [...comments, ...patterns],
});

const STATEMENT = "keyword.control.statement";
const DEFINITION = "variable.other.definition";
const comments = [
  parts(
    r`(#\s*)(allow\s+[a-z]+(?:-[a-z]+)+(?:\s*,\s*[a-z-]+)*:)(.*)`,
    "comment.line.number-sign",
    "keyword.other.allow",
    "comment.line.number-sign",
  ),
  whole("#.*", "comment.line.number-sign"),
];
const text = {
  ...named("string.quoted.double"),
  patterns: [
    whole(r`\\"|\{\{|\}\}`, "constant.character.escape"),
    whole(r`\{[^{}]+\}`, "variable.other.placeholder"),
  ],
};
const string = parts(`(${STRING})`, text);
const number = whole(NUMBER, "constant.numeric");
const unit = whole(UNIT, "support.type.unit");
const operator = whole(OPERATOR, "keyword.operator");
const constant = anyOf("true false unknown pi gravity");

/** A value, and then what may stand before the next one. */
const value = (begin, ...scopes) =>
  state(
    [begin, ...scopes],
    [
      r`${NEXT_STATEMENT}|(${anyOf(AFTER_A_VALUE)})|(${anyOf(CLAUSES)})|(${OPERATOR})|(?=[(),:])`,
      "keyword.operator.word",
      "keyword.control",
      "keyword.operator",
    ],
    [whole(r`\.\s*\w+`, "variable.other.property"), string, unit],
  );

/** Among modifiers, something after which a word is a name, whatever it spells. */
const beforeName = (begin, ...scopes) =>
  state(
    [begin, ...scopes],
    [r`${NEXT_STATEMENT}|(${constant})|${NAME}(?:#[0-9]+)?|(?=[^\s#])`, "constant.language"],
    [],
  );

const input = state(
  [r`^(input)\s+(${NAME})`, STATEMENT, DEFINITION],
  [r`${NEXT_STATEMENT}|(when)\b`, "keyword.control"],
  [
    whole(anyOf(MODIFIERS), "keyword.other"),
    beforeName(r`(${anyOf("from key one_of")})|(=)|[(,]`, "keyword.other", "keyword.operator"),
    string,
    unit,
    number,
    operator,
  ],
);

const heading = state(
  [r`^(let)\s+(${NAME})`, STATEMENT, DEFINITION],
  [r`${NEXT_STATEMENT}|(=)`, "keyword.operator"],
  [beforeName("[(,]"), string, unit],
);

const example = state([r`^(example)\b`, STATEMENT], [NEXT_STATEMENT], [
  { match: r`\w+#[0-9]+` }, // a typed key, as `6205#2` is, holds no comment
  { match: r`${NAME}(?:\.[^=]*)?(?=\s*=)` },
  whole(anyOf("given expect"), "keyword.control"),
  whole(anyOf(OUTCOMES), "keyword.other.outcome"),
  beforeName(r`(${anyOf("warning skipped error")})`, "keyword.other.outcome"),
  beforeName(r`(by)\b|(=)|,`, "keyword.other", "keyword.operator"),
  whole(anyOf("within for"), "keyword.other"),
  string,
  unit,
  number,
  operator,
]);

const expression = { include: "#expression" };

const preferences = state([r`^(prefer)\b`, STATEMENT], [NEXT_STATEMENT], [
  state([`(${anyOf("low high")})`, "keyword.other"], [`${NEXT_STATEMENT}|,`], [expression]),
]);

const whereAValueIsDue = [
  state([r`\(`], [r`${NEXT_STATEMENT}|(?=\))`], [
    whole(r`(?<=:|:\s)between\b(?=${VALUE_FOLLOWS})`, "keyword.operator.word"),
    expression,
  ]),
  whole(r`if\b(?!${NAMES_SOMETHING})`, "keyword.control"),
  whole(r`${anyOf("not at_least at_most")}(?!${NAMES_SOMETHING})`, "keyword.operator.word"),
  value(
    r`(${NUMBER})|(${STRING})|(${constant})|(${NAME}(?=\())|${NAME}|\)`,
    "constant.numeric",
    text,
    "constant.language",
    "support.function",
  ),
  operator,
];

export const grammar = {
  name: "Configurator rules",
  scopeName: "source.configurator-rules",
  patterns: [
    ...comments,
    input,
    heading,
    example,
    preferences,
    value(r`^(product)\s+([\w.-]+)`, STATEMENT, "entity.name.type"),
    value(r`^(choose|derive)\s+(${NAME})`, STATEMENT, DEFINITION),
    value(r`^(rule|offer|warn|require)\s+(${NAME})`, STATEMENT, "entity.name.function"),
    whole(`^${anyOf(STATEMENTS, false)}`, STATEMENT),
    expression,
  ],
  repository: { expression: { patterns: whereAValueIsDue } },
};
