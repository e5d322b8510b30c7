// The head and the foot of the page: the maker, the product and the colours.

import { byId, fill, h } from "./dom.js";
import { counted } from "./format.js";
import { datasheet, picture } from "./pictures.js";
import { state } from "./state.js";

const PLAIN_BRAND = byId("maker").firstElementChild;

export function showProducts(products) {
  fill(byId("product"), products.map(({ product, title }) => h("option", { value: product }, title || product)));
  byId("product").value = state.product;
  byId("product").hidden = products.length === 1 && products[0].product === state.product;
}

export function showHeading(product, looks) {
  const { maker, colours } = looks;
  const title = product.title || product.product;
  document.title = [title, maker.name].filter(Boolean).join(" | ");
  byId("title").textContent = title;
  byId("about").textContent = looks.product.description;
  byId("range").textContent = `Find the right one${product.offered == null ? "" : ` of ${counted(product.offered, "part")}`}, and see why.`;
  byId("legal").textContent = maker.legal;
  byId("revision").textContent = `Rules revision ${product.revision}`;
  fill(byId("picture"), picture(looks.product.picture, "large"));
  fill(byId("datasheet"), datasheet(looks.product.datasheet, title));
  fill(byId("maker"), maker.name || maker.logo ? brand(maker) : PLAIN_BRAND);
  const { style } = document.documentElement;
  for (const name of [...style]) style.removeProperty(name);
  for (const [name, colour] of Object.entries(colours)) style.setProperty(`--${name}`, colour);
}

function brand({ name, logo, link }) {
  const mark = picture(logo, "logo", name ? "" : "The maker's logo");
  return link ? h("a.brand", { href: link, target: "_blank", rel: "noopener" }, mark, name) : h("span.brand", mark, name);
}
