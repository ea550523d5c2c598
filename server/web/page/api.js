// The server's HTTP interface. Addresses are relative, so that the page works under a proxy's path.
import { element, setText, storage } from "./dom.js";
import { tr, withControlNames } from "./language.js";

const printer = new URLSearchParams(location.search).get("printer");
let token = storage.read("token");
let tokenEntered = null;

function askForToken() {
  tokenEntered ??= new Promise((resolve) => {
    setText(element("gate-error"), token ? tr("That token is wrong; ask whoever runs the server.") : "");
    element("gate").showModal();
    element("gate-form").onsubmit = (event) => {
      event.preventDefault();
      element("gate").close();
    };
    element("gate").onclose = () => {
      // A header can carry nothing else, and no token has anything else.
      token = element("token").value.trim().replace(/[^!-~]/g, "?");
      storage.write("token", token);
      element("token").value = "";
      tokenEntered = null;
      resolve();
    };
  });
  return tokenEntered;
}

async function call(path, query, request) {
  const address = `api/${path}?${new URLSearchParams(printer ? { ...query, printer } : query)}`;
  for (;;) {
    const tried = token;
    let response;
    try {
      const headers = token ? { Authorization: `Bearer ${token}` } : {};
      response = await fetch(address, { cache: "no-store", headers, ...request });
    } catch (error) {
      throw error.name === "AbortError" ? error : new Error(tr("The server does not answer."));
    }
    if (response.status === 401) {
      if (tried === token) await askForToken();
      continue;
    }
    const answer = await response.json().catch((error) => {
      throw error.name === "AbortError" ? error : new Error(response.status === 413
        ? tr("The file is larger than the proxy before the server allows.") : tr("The server does not answer."));
    });
    if (response.ok) return answer;
    throw Object.assign(new Error(withControlNames(answer.error ?? "")), { status: response.status, lang: "en" });
  }
}

export const get = (path, query = {}) => call(path, query, {});

// A source is what one job is made from: options, and perhaps a file and a table.
export function post(path, { options = {}, file, table }, more = {}, signal = undefined) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ ...options, ...more, words: "page" })) body.append(name, value);
  if (file) body.append("file", file.content, file.name);
  if (table) body.append("table", table.content, table.name);
  return call(path, {}, { method: "POST", body, signal });
}

// The error as one of that source, among several.
export const errorOf = (source, { message, status, lang }) =>
  Object.assign(new Error(`${source.name}: ${message}`), { status, lang });

let filesHeld = 0;

// A copy, so that what prints is what was previewed, whatever becomes of the file on the disk.
export async function hold(file) {
  const mostMegabytes = 64;
  if (file.size > mostMegabytes * 2 ** 20) {
    throw new Error(tr("{1} is larger than {2} MB; split it into smaller files.", file.name, mostMegabytes));
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(tr("{1} cannot be read; choose a file, and not a folder.", file.name));
  });
  return { id: ++filesHeld, name: file.name, content: new Blob([bytes]) };
}

// A job that is sent again under its key prints once.
export const newKey = () => crypto.getRandomValues(new Uint32Array(3)).join("-");
