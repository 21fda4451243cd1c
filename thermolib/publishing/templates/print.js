// Typeset the bound book, and report whatever would print wrongly.
"use strict";

window.MathJax = {
  // Without these two packages a mistyped command is an error that prepare() can see.
  tex: { packages: { "[-]": ["noundefined", "noerrors"] } },
  chtml: { matchFontHeight: false, scale: 1.04 },
  options: { enableMenu: false, enableAssistiveMml: false, processHtmlClass: "math" },
  startup: { typeset: false },
};

const all = (selector) => [...document.querySelectorAll(selector)];
const pageOf = (element) => element.closest("article")?.id.replace(/--$/, "") ?? "contents";
const loadFonts = () => Promise.all([...document.fonts].map((font) => font.load()));
const width = (element) => element.getBoundingClientRect().width;

// A wide table, printout or equation is set smaller, since wrapping would break it up.
function shrinkToFit(elements) {
  const scales = elements.map((element) => width(element.parentElement) / width(element));
  elements.forEach((element, i) => {
    if (scales[i] < 0.7) element.classList.add("wrapped");
    if (scales[i] < 0.999) element.style.zoom = Math.max(0.7, 0.98 * scales[i]);
  });
}

async function prepare() {
  await MathJax.startup.promise;
  // Laying out the whole book is slow, so none is shown until its text and fonts have all arrived.
  await loadFonts();
  document.body.hidden = false;
  await MathJax.typesetPromise();
  await loadFonts();
  shrinkToFit(all("article :is(table, pre, mjx-container[display] > mjx-math)"));
  for (const code of all("pre").filter((pre) => pre.textContent.split("\n").length < 14)) {
    code.parentElement.parentElement.style.breakInside = "avoid";
  }
  const edge = document.body.getBoundingClientRect().right + 2;
  const faults = {
    "bad maths": all("mjx-merror, .math:not(:has(mjx-container))"),
    "too wide": all("article :is(table, pre, img, code, mjx-math)").filter(
      (element) => element.getBoundingClientRect().right > edge,
    ),
    "missing picture": all("img").filter((image) => !image.naturalWidth),
    "no page for": all("a:has(.folio)").filter((link) => !document.getElementById(link.hash.slice(1))),
  };
  const words = (element) => element.dataset.mjxError ?? element.alt ?? (element.textContent || element.closest("section").id);
  return Object.entries(faults).flatMap(([fault, elements]) =>
    elements.map((element) => `${pageOf(element)}: ${fault}: ${words(element).slice(0, 70)}`),
  );
}

function fillFolios(folios) {
  for (const folio of all(".folio")) folio.textContent = folios[folio.closest("a").hash.slice(1)];
}
