// The pictures and links of the looks. The service has checked each address, and marked it `link` or `file`.

import { fetchFile, fileAddress, hasToken } from "./api.js";
import { h } from "./dom.js";
import { state } from "./state.js";

const fetched = new Map();

/** Under a token a file cannot be linked to, so it is fetched. */
function asData(path) {
  const read = (blob) =>
    new Promise((done) => {
      const reader = new FileReader();
      reader.onload = () => done(reader.result);
      reader.readAsDataURL(blob);
    });
  if (!fetched.has(path)) fetched.set(path, fetchFile(path).then(read));
  return fetched.get(path);
}

/** One that does not load is left out. */
export function picture(address, kind, alt = "") {
  if (!address) return null;
  const image = h(`img.${kind}`, { alt, referrerpolicy: "no-referrer", onerror: () => (image.hidden = true) });
  const path = address.file && fileAddress(state.product, address.file);
  if (path && hasToken()) asData(path).then((data) => (image.src = data), () => (image.hidden = true));
  else image.src = path || address.link;
  return image;
}

export function datasheet(address, of) {
  if (!address) return null;
  const path = address.file && fileAddress(state.product, address.file);
  const link = h("a.datasheet", { href: path || address.link, target: "_blank", rel: "noopener", "aria-label": `Datasheet for ${of}` }, "Datasheet");
  if (path && hasToken()) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      const failed = () => (link.textContent = "The datasheet could not be fetched. Try again");
      fetchFile(path).then((blob) => save(blob, address.file.split("/").pop()), failed);
    });
  }
  return link;
}

export function save(blob, name) {
  h("a", { href: URL.createObjectURL(blob), download: name }).click();
}
