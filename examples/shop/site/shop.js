// The shop's side of the frame: it sends values, follows the selection, and takes a quote.

const STARTER = { digital_in: 16, digital_out: 8 };
const SAVED_PROJECT = { digital_in: 40, digital_out: 24, analog_in: 5 };

const selector = new URL("selector/#product=plc-rack", location);
const frame = document.querySelector("iframe");
const say = (id, words) => (document.getElementById(id).textContent = words);
const send = (values) => frame.contentWindow.postMessage({ type: "values", values }, selector.origin);

/** The shop's server checks the quote again, so the basket shows its answer and not the frame's. */
async function addToBasket(quote) {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(quote) };
  const reply = await fetch("basket", request);
  const line = await reply.json();
  if (!reply.ok) return say("basket", `Not added. ${line.detail}`);
  const price = line.price.value.toLocaleString("en-US", { style: "currency", currency: line.price.unit });
  say("basket", `In your basket: ${line.part_number}, ${price}`);
}

addEventListener("message", ({ source, origin, data }) => {
  if (source !== frame.contentWindow || origin !== selector.origin) return;
  if (data.type === "ready") send(STARTER);
  if (data.type === "height") frame.style.height = `${data.height}px`;
  if (data.type === "selection") {
    say("selection", data.status === "valid" ? `Selected: ${data.part_number}` : "No valid part is selected.");
  }
  if (data.type === "quote") addToBasket(data.quote).catch(() => say("basket", "Not added. The shop did not answer."));
});

document.getElementById("project").addEventListener("click", () => send(SAVED_PROJECT));
frame.src = selector; // only now, so that its `ready` is heard
