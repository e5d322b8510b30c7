// Talking to the service.

export class Failure extends Error {
  constructor(status, errors) {
    super(errors[0].message);
    Object.assign(this, { status, errors });
  }
}

// Kept for this tab only, and never in the address. A framed page may be denied the storage.
const storage = (() => {
  try {
    return sessionStorage;
  } catch {
    return {};
  }
})();

export const hasToken = () => Boolean(storage.token);

export function setToken(token) {
  storage.token = token;
}

/** JSON.parse would round an integer past 2^53, so a long one is kept as a string of digits. */
function parse(text) {
  const exact = (word) => (/^\d{16,}$/.test(word) ? `"${word}"` : word);
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, exact));
}

async function request(path, body, signal) {
  const headers = { "Content-Type": "application/json" };
  if (hasToken()) headers.Authorization = `Bearer ${storage.token}`;
  let status = 0;
  let reply;
  try {
    const method = body ? "POST" : "GET";
    const response = await fetch(path, { method, headers, signal, body: body && JSON.stringify(body) });
    const text = await response.text();
    status = response.status;
    reply = response.headers.get("Content-Type").includes("json") ? parse(text) : text;
  } catch {
    status = 0;
  }
  signal?.throwIfAborted(); // a late reply is an answer to a form that has since changed
  if (status === 200) return reply;
  const silence = { code: "no-answer", message: "The server did not answer.", help: "Check the connection." };
  throw new Failure(status, reply?.errors ?? [silence]);
}

export const listProducts = () => request("products");

export const describe = (id, signal) => request(`products/${encodeURIComponent(id)}`, undefined, signal);

export const fileAddress = (id, path) => `products/${encodeURIComponent(id)}/files/${path.split("/").map(encodeURIComponent).join("/")}`;

export async function fetchFile(address) {
  const response = await fetch(address, { headers: { Authorization: `Bearer ${storage.token}` } });
  if (!response.ok) throw new Error(`${address} could not be fetched.`);
  return response.blob();
}

/** Asks only of the revision that the form was built from. */
export function ask(product, route, body, signal) {
  const path = `products/${encodeURIComponent(product.product)}/${route}`;
  return request(path, { ...body, revision: product.revision }, signal);
}
