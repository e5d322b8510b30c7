// In a frame: messages to and from the page that holds this one, if its site is allowed.

const framed = parent !== window;
let hosts = [];
let toldHeight;

const allows = (origin) => hosts.includes(origin) || hosts.includes("*");

/** Where the browser says which site holds the frame, that one; otherwise every allowed site is tried. */
function targets() {
  const own = location.ancestorOrigins?.[0];
  if (!framed) return [];
  return own && own !== "null" ? [own].filter(allows) : hosts.includes("*") ? ["*"] : hosts;
}

export const hasHost = () => targets().length > 0;

export function tell(type, fields) {
  for (const origin of targets()) parent.postMessage({ source: "configurator", type, ...fields }, origin);
}

function tellHeight() {
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  if (height !== toldHeight) tell("height", { height: (toldHeight = height) });
}

/** The sites that the shown product allows. This page's own always is one. */
export function allowHosts(origins) {
  hosts = [...new Set([location.origin, ...origins])];
  toldHeight = undefined;
  tellHeight();
}

export function onHostValues(take) {
  addEventListener("message", ({ source, origin, data }) => {
    if (framed && source === parent && allows(origin) && data?.type === "values") take(data);
  });
}

if (framed) {
  document.documentElement.classList.add("framed");
  new ResizeObserver(tellHeight).observe(document.body);
}
