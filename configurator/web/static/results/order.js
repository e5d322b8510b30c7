// The last step: the quote and its sheet, to download or to send.

import { h } from "../dom.js";
import { hasHost, tell } from "../frame.js";
import { save } from "../pictures.js";

const LONGEST_MAIL = 1900; // characters of a link that every mail program takes

export function orderPanel(quote, { title, price, order }, actions) {
  const ready = quote.status === "valid";
  const json = `${JSON.stringify(quote, null, 2)}\n`;
  const name = `${quote.product}-${quote.part_number}`.replace(/[^\w.+-]+/g, "_").slice(0, 80);
  const said = h("p.aside", { role: "status" });
  function hand() {
    tell("quote", { quote });
    said.textContent = "The quote has been passed to this site.";
  }
  const ways = [
    hasHost() && h("button", { onclick: hand }, ready ? "Add to my order" : "Pass on the enquiry"),
    order.address &&
      h(
        "form",
        { method: "post", action: order.address, target: "_blank", rel: "noopener" },
        h("input", { type: "hidden", name: "quote", value: json }),
        h("button", `Send to ${new URL(order.address).host}`),
      ),
    order.mail && h("a.button", { href: mailLink(order.mail, quote, title, price), target: "_blank" }, "Send by mail"),
    h("button", { onclick: () => save(new Blob([json], { type: "application/json" }), `${name}.quote.json`) }, "Download the quote"),
    h("button", { onclick: () => actions.saveSheet(quote.part_number, `${name}.html`) }, "Download the sheet"),
  ].filter(Boolean);
  (ways[0].querySelector("button") ?? ways[0]).classList.add("primary");
  const meaning = ready ? "The quote records this part and your application, so that it can be checked again." : "This part is not confirmed. The quote gives the factory what it needs to answer.";
  return h(
    "div.order",
    h("h3", { id: "order-title", tabindex: -1 }, ready ? "Your quote" : "Your enquiry"),
    h("p", meaning),
    h("div.buttons", ways),
    said,
  );
}

/** As much of the quote as a link can carry. */
function mailLink(address, quote, title, price) {
  const head = [title, `Part number: ${quote.part_number}`, quote.status !== "valid" && "Not confirmed: please advise.", price && `Price: ${price}`].filter(Boolean);
  const values = ["", ...Object.entries(quote.values).map(([name, text]) => `${name} = ${text}`)];
  const attach = ["", "[Attach the quote that the page lets you download.]"];
  const bodies = [[...head, ...values, "", "Quote:", JSON.stringify(quote)], [...head, ...values, ...attach], [...head, ...attach], [title, ...attach]];
  const subject = encodeURIComponent(`${quote.status === "valid" ? "Quote" : "Enquiry"}: ${quote.part_number}`.slice(0, 100));
  const links = bodies.map((lines) => `mailto:${address}?subject=${subject}&body=${encodeURIComponent(lines.join("\r\n"))}`);
  return links.find((link) => link.length <= LONGEST_MAIL) ?? links.at(-1);
}
