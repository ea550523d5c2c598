// The controls of a label that is made from text.
import { get, hold } from "./api.js";
import { controlsIn, element, formChanged, make, onFiles, setChoices, setText, setValue, setValues, valueOf,
  valuesIn } from "./dom.js";
import { tr } from "./language.js";

const shapes = {
  "cable-flag": { label: tr("Cable's diameter, mm"), usual: "6" },
  "cable-wrap": { label: tr("Cable's diameter, mm"), usual: "6" },
  "cells": { label: tr("Width of a cell, mm"), usual: "18" },
};
const mostCodes = 4;

let picture = null;
let barcodeKinds = [];
// Kept while a name is half typed.
let fieldValues = new Map();

const codeRows = () => [...element("codes").children].map((row) =>
  ({ row, kind: row.querySelector("select"), content: row.querySelector("input") }));

function addCodeRow(kind = "", content = "") {
  const row = element("code").content.firstElementChild.cloneNode(true);
  if (element("codes").children.length) row.querySelector("span").textContent = tr("Another code");
  row.querySelector("select").append(...barcodeKinds.map((name) => new Option(name, name)));
  setValue(row.querySelector("select"), kind);
  row.querySelector("input").value = content;
  element("codes").append(row);
}

// The second QR code is "qr.2".
function codeOptions() {
  const options = {};
  const counts = { qr: 0, barcode: 0 };
  for (const { kind, content } of codeRows()) {
    const data = content.value || element("text").value.trim().split("\n")[0];
    if (!kind.value || !data) continue;
    const name = kind.value === "qr" ? "qr" : "barcode";
    const prefix = ["qr", "barcode"].includes(kind.value) ? "" : `${kind.value}:`;
    options[++counts[name] > 1 ? `${name}.${counts[name]}` : name] = prefix + data;
  }
  return options;
}

function patterns() {
  const options = { ...valuesIn(element("text-pane")), ...codeOptions() };
  if (element("red-label").hidden) delete options.red;
  if (element("shape").value) options[element("shape").value] = valueOf(element("measure"));
  return options;
}

const hasWords = (options) => ["text", "heading", "small", "qr", "barcode"].some((name) => options[name]);
const sameName = (a, b) => a.trim().toLowerCase() === b.trim().toLowerCase();

// The names in braces that stand neither for the counter, a date nor a column.
function fieldNames(columns) {
  const names = [];
  for (const [, name] of Object.values(patterns()).join("\n").matchAll(/\{\{|\{([^}\n]*)\}/g)) {
    if (name === undefined || /^(n|(date|time)([-+:].*)?)$/.test(name)) continue;
    if (![...names, ...columns].some((known) => sameName(known, name))) names.push(name);
  }
  return names;
}

function showFields(names) {
  const list = element("text-fields");
  if (JSON.stringify([...list.children].map((label) => label.firstChild.textContent)) === JSON.stringify(names)) return;
  list.replaceChildren(...names.map((name) => make("label", {}, name, make("input", {
    value: fieldValues.get(name) ?? "",
    oninput: (event) => fieldValues.set(name, event.target.value),
  }))));
}

// Shows the controls that the others call for.
export function arrangeText(columns) {
  const rows = codeRows();
  for (const { row, kind } of rows) row.lastElementChild.hidden = !kind.value;
  if (rows.every(({ kind }) => kind.value) && rows.length < mostCodes) addCodeRow();
  else if (rows.length > 1 && !rows.at(-1).kind.value && !rows.at(-2).kind.value) rows.at(-1).row.remove();
  const shape = shapes[element("shape").value];
  element("measure-label").hidden = !shape;
  setText(element("measure-label").firstChild, shape?.label ?? "");
  element("remove-picture").hidden = !picture;
  setText(element("remove-picture"), tr("Remove {1}", picture?.name));
  showFields(fieldNames(columns));
}

// Null while there is nothing to print.
export function textSource(columns) {
  const options = patterns();
  if (!hasWords(options)) return null;
  const fields = fieldNames(columns).map((name) => [name, fieldValues.get(name) ?? ""]);
  for (const [name, value] of fields) options[`field.${name}`] = value;
  const title = (options.heading ?? options.text ?? "").trim().split("\n")[0];
  const name = fields.reduce((line, [field, value]) => line.replaceAll(`{${field}}`, () => value), title);
  return { name: name.trim() || tr("Label"), options: { ...options, placeholders: true }, file: picture };
}

export const textDraft = () => ({
  values: valuesIn(element("text-pane")),
  codes: codeRows().map(({ kind, content }) => [kind.value, content.value]),
  shape: [element("shape").value, element("measure").value],
  fields: [...element("text-fields").children].map((label) => [label.firstChild.textContent, label.lastChild.value]),
});

export function setTextDraft({ values = {}, codes = [], shape = [], fields = [] }) {
  setValues(element("text-pane"), values);
  element("codes").replaceChildren();
  for (const [kind, content] of codes) addCodeRow(kind, content);
  setValue(element("shape"), shape[0]);
  setValue(element("measure"), shape[1]);
  if (shape[0]) element("look").open = true;
  fieldValues = new Map(fields);
  element("text-fields").replaceChildren();
}

// Takes those of a saved label's options that belong here. False if it is no text label.
export function openText(options, file) {
  if (!hasWords(options)) return false;
  const take = (name) => [options[name], delete options[name]][0];
  const codes = Object.keys(options).filter((name) => /^(qr|barcode)(\.\d+)?$/.test(name)).map((name) => {
    const data = take(name);
    const kind = barcodeKinds.find((known) => data.toLowerCase().startsWith(`${known}:`));
    if (name.startsWith("qr")) return ["qr", data];
    return kind ? [kind, data.slice(kind.length + 1)] : ["barcode", data];
  });
  const shape = Object.keys(shapes).find((name) => options[name]);
  const values = Object.fromEntries(controlsIn(element("text-pane")).map(({ name }) => [name, take(name)]));
  take("placeholders");
  setTextDraft({ values, codes, shape: shape ? [shape, take(shape)] : [] });
  picture = file;
  if (file) element("look").open = true;
  return true;
}

export function setBarcodeKinds(kinds) {
  barcodeKinds = kinds.filter((kind) => kind !== "qr");
  for (const { kind } of codeRows()) {
    setChoices(kind, [...[...kind.options].slice(0, 2), ...barcodeKinds.map((name) => new Option(name, name))]);
  }
}

export function startText(showError) {
  element("shape").oninput = element("shape").onchange = () => {
    element("measure").value = shapes[element("shape").value]?.usual ?? "";
  };
  onFiles(element("picture"), ([file]) => hold(file).then((held) => {
    picture = held;
    formChanged();
  }, showError));
  element("remove-picture").onclick = () => {
    picture = null;
    element("picture").focus();
    formChanged();
  };
  // Listing the fonts takes a process, which most visits never need.
  element("look").addEventListener("toggle", () => get("fonts").then(({ fonts }) => {
    setChoices(element("font"), [new Option(tr("Default"), ""), ...fonts.map((name) => new Option(name, name))]);
  }, showError), { once: true });
}
