// The application's fields, in their groups: labels, help, units, and errors beside them.

import { controlFor } from "./controls.js";
import { fill, fold, h, prose } from "../dom.js";
import { capital, relabelled } from "../format.js";
import { grid } from "./grid.js";
import { picture } from "../pictures.js";
import { state } from "../state.js";

/** Builds the fields from the state. `edit(name, text)` hears of each change. */
export function buildInputs(container, product, looks, labels, edit) {
  const shown = new Map(Object.entries(product.systems[state.units] ?? {}));
  const fields = new Map(product.inputs.map((spec) => [spec.name, field(spec, shown.get(spec.name), looks, labels, edit)]));
  const groups = [...looks.groups, ...otherGroups(product.inputs, looks.groups)].map((spec) => group(spec, spec.inputs.map((name) => fields.get(name))));
  fill(container, fields.size === 0 && h("p.aside", "This product asks nothing about the application."), groups.map(({ box }) => box));

  function hide(unasked) {
    for (const { spec, row } of fields.values()) row.hidden = unasked.includes(spec.name);
    for (const { box, members } of groups) box.hidden = members.every(({ row }) => row.hidden);
  }
  hide(product.inputs.filter((spec) => spec.when && !state.values.has(spec.name)).map(({ name }) => name));
  return {
    hide,
    /** `understood` is how the server read each input. */
    annotate(errors, understood = {}) {
      const readings = new Map(Object.entries(understood));
      for (const [name, each] of fields) each.annotate(errors.filter((error) => blames(error, name)), readings.get(name));
    },
  };
}

/** For the inputs that the looks leave out: the required ones, the others, and the assumptions. */
function otherGroups(inputs, groups) {
  const rest = inputs.filter(({ name }) => !groups.some((each) => each.inputs.includes(name)));
  const names = (test) => rest.filter(test).map(({ name }) => name);
  // A conditional input stays beside the one before it, which is most often what brings it up.
  const leader = (spec) => rest.slice(0, rest.indexOf(spec) + 1).findLast(({ when }) => !when);
  const needed = names((spec) => leader(spec)?.required ?? true);
  const optional = names((spec) => !needed.includes(spec.name) && !spec.fixed);
  return [
    { title: groups.length > 0 ? "Also needed" : "", inputs: needed },
    { title: groups.length + needed.length > 0 ? "If you know them" : "", inputs: optional },
    { title: "Factors and assumptions", inputs: names((spec) => !needed.includes(spec.name) && spec.fixed), advanced: true },
  ].filter((each) => each.inputs.length > 0);
}

function group({ title, help, diagram, advanced }, members) {
  const content = [help && h("p.help", help), picture(diagram, "diagram", `Diagram: ${title}`), members.map(({ row }) => row)];
  if (!advanced) return { box: title ? h("fieldset.group", h("legend", title), content) : h("div", content), members };
  const box = fold(`group ${title}`, title, content);
  box.open = members.some(({ spec }) => spec.required || state.values.has(spec.name));
  return { box, members };
}

/** A `require` has a name of its own, and its help names the inputs at fault. */
const blames = (error, name) => (error.code === "requirement" ? error.help.includes(`\`${name}\``) : error.name === name);

function field(spec, shown, looks, labels, edit) {
  const { name } = spec;
  const [id, label, stored] = [`input-${name}`, labels.of(name), state.values.get(name) ?? ""];
  const note = h("p", { id: `${id}-note` });
  const help = Object.hasOwn(looks.help, name) && h("p.help", { id: `${id}-help` }, looks.help[name]);
  let touched = false;
  const changed = (text) => {
    touched = true;
    if (note.className === "reading") fill(note);
    edit(name, text);
  };
  let row, control, hasOwnUnit;
  if (spec.columns) {
    const unitOf = (column) => looks.column_units[state.units]?.[`${name}.${column.name}`];
    row = h("fieldset.rows", { id }, h("legend", label), help, grid(spec, label, stored, unitOf, changed), note);
  } else {
    const made = controlFor(spec, stored, shown, changed);
    ({ control, hasOwnUnit } = made);
    if (made.suffix) made.suffix.id = `${id}-unit`;
    control.id = control.dataset.key = id;
    control.required = spec.required;
    control.setAttribute("aria-describedby", [made.suffix?.id, help?.id, note.id].filter(Boolean).join(" "));
    row = h("div.field", h("label", { for: id }, label), made.box, help, note);
  }

  function annotate(errors, reading) {
    // A field that the user has yet to reach is not wrong.
    const due = errors.filter(({ code }) => touched || state.values.has(name) || !["missing-input", "requirement"].includes(code));
    const wrong = due.length > 0;
    const complaints = due.map((error) => [complaint(spec, error, labels), " "]);
    control?.setAttribute("aria-invalid", wrong);
    note.className = wrong ? "error" : "reading";
    fill(note, wrong ? complaints : reading && hasOwnUnit?.() && `Read as ${reading}`);
    if (wrong || errors.some(({ code }) => code === "missing-input")) row.closest("details")?.setAttribute("open", "");
  }
  return { spec, row, annotate };
}

/** Beside its field, an error need not start by naming it. */
function complaint(spec, error, labels) {
  if (error.code === "requirement") return prose(relabelled(error.message, labels));
  const named = `\`${spec.name}\``;
  let rest = error.message.startsWith(named) && error.message.slice(named.length);
  if (rest && rest.startsWith(" (")) rest = rest.slice(rest.indexOf(")", 2 + spec.label.length) + 1).replace(/^[^:\s]*/, "");
  const message = rest ? (rest.startsWith(":") ? capital(rest.slice(2)) : `This${rest}`) : error.message;
  return prose(`${message} ${error.help}`);
}

/** The button that fills in an example, with a menu if there are several. */
export function exampleButton(examples, use) {
  if (examples.length === 0) return null;
  const menu = examples.length > 1 && h("select", { "aria-label": "Example", "data-key": "examples" }, examples.map(({ name }) => h("option", name)));
  const onclick = () => use(examples[menu ? menu.selectedIndex : 0].values);
  return h("div.example", menu, h("button", { type: "button", onclick, title: !menu && examples[0].name }, menu ? "Fill in" : "Fill in an example"));
}
