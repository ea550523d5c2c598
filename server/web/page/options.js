// The print options of this printer.
import { element, make, setValues, valuesIn } from "./dom.js";
import { driverName, tr } from "./language.js";

// Those that people change, and those that a warning may name. /api/options lists the rest.
const menus = ["rotation", "scaling", "cut", "halftone", "quality", "brightness", "resolution", "media-type"];
const boxes = { pages: tr("All, or 1-3,5"), encoding: tr("Such as cp1250") };
// Of a saved label that a script made.
const others = make("div", { className: "grid" });

export const printOptions = () => valuesIn(element("more"));

export function showOptions({ media, options }) {
  const menu = (name, label, first, choices) => make("label", {}, label, make("select", { name },
    new Option(first, ""), ...choices.map((choice) => new Option(driverName(choice.label), choice.value))));
  element("options").replaceChildren(
    menu("media", tr("Roll"), tr("As loaded"), media),
    ...options.filter((option) => menus.includes(option.name) && option.choices.length > 1)
      .map((option) => menu(option.name, driverName(option.label), tr("Default"), option.choices)),
    ...options.filter((option) => option.name in boxes).map((option) =>
      make("label", {}, driverName(option.label), make("input", { name: option.name, placeholder: boxes[option.name] }))));
}

// An option without a control gets a box under its own name, so that it is neither lost nor hidden.
export function setPrintOptions(options) {
  setValues(element("options"), options);
  others.replaceChildren(...Object.entries(options).map(([name, value]) =>
    make("label", {}, name, make("input", { name, value }))));
  element("more").append(others);
  if (others.children.length) element("more").open = true;
}
