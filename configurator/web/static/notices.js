// An answer's notices: counted beside the verdict, and set out under it.

import { byId, fold, h, prose } from "./dom.js";
import { count, counted } from "./format.js";
import { withFieldLinks } from "./pieces.js";

const MOST = 4; // in view at first; as in `explain/notices.py`, one then stands for each kind
const MOST_FOLDED = 100;

export function noticeFlag(notices) {
  function go() {
    byId("notices-title")?.focus();
  }
  return notices.length > 0 && h("button.link.noticed", { onclick: go }, counted(notices.length, "notice"));
}

export function noticeCard(notices, labels) {
  const kinds = notices.length > MOST ? byKind(notices) : notices.map((notice) => [notice]);
  const folded = (key, title, some) => {
    const beyond = some.length > MOST_FOLDED && h("li.aside", `And ${count(some.length - MOST_FOLDED)} more.`);
    const items = some.slice(0, MOST_FOLDED).map((notice) => h("li", words(notice, labels)));
    return some.length > 0 && fold(key, `${count(some.length)} ${title}`, h("ul", items, beyond));
  };
  const kind = ([first, ...alike]) => h("li", words(first, labels), folded(`like ${first.code}`, "more like it", alike));
  const rest = kinds.slice(MOST);
  // The first of each kind leads, so that a long run of one kind hides no other.
  const others = [...rest.map(([first]) => first), ...rest.flatMap((each) => each.slice(1))];
  return (
    notices.length > 0 &&
    h(
      "section.card.notices",
      h("h2", { id: "notices-title", tabindex: -1 }, counted(notices.length, "notice")),
      h("p.aside", "What was read in a way that may not be meant."),
      h("ul", kinds.slice(0, MOST).map(kind)),
      folded("other notices", "more of other kinds", others),
    )
  );
}

function byKind(notices) {
  const kinds = new Map(notices.map(({ code }) => [code, []]));
  for (const notice of notices) kinds.get(notice.code).push(notice);
  return [...kinds.values()];
}

function words({ code, message, help, name, file, line }, labels) {
  const place = file && (line ? `${file}, line ${line}` : file);
  // A notice with no file is about a field. The link shows its label, so the message need not.
  const brief = labels.isField(name) ? message.replace(`\`${name}\` (${labels.of(name)})`, () => `\`${name}\``) : message;
  return [
    h("p", file ? prose(message) : withFieldLinks(brief, labels, [name])),
    help && h("p.aside", prose(help)),
    h("small", [place, code].filter(Boolean).join(" · ")),
  ];
}
