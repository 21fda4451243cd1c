"""What axe-core finds wrong with a page's article."""

from axe_playwright_python.sync_playwright import Axe

# axe pays for every element, and half of them are the strokes of a picture or the glyphs of a
# formula. Those with nothing that a rule looks at are taken out for the audit. A formula keeps
# its width, on which scrolling depends, and the words that a screen reader is given.
# Words of code with the same class, in blocks of the same kind, repeat one measurement of contrast,
# so only the first is made. All other text is measured.
_AUDIT = """async () => {
  const article = document.querySelector("article.bd-article");
  const matters = (part) => part.matches("a, text, mjx-utext, title, foreignObject")
    || part.getAttributeNames().some(name => /^(role|tabindex|aria-)/.test(name));
  const emptied = [...article.querySelectorAll("svg, mjx-math, mjx-assistive-mml > math")]
    .filter(box => ![...box.querySelectorAll("*")].some(matters))
    .map(box => [box, [...box.childNodes], box.style.cssText, box.getBoundingClientRect().width]);
  for (const [box, , , width] of emptied) {
    box.replaceChildren(box.matches("math") ? box.textContent : "");
    if (box.matches("mjx-math")) box.style.width = `${width}px`;
  }
  const kinds = new Set();
  for (const block of article.querySelectorAll("pre")) {
    let backing = "";
    for (let box = block; box != article; box = box.parentElement) {
      const {backgroundColor, backgroundImage, opacity} = getComputedStyle(box);
      backing += [box.className, backgroundColor, backgroundImage, opacity];
    }
    const shown = block.checkVisibility({visibilityProperty: true});
    for (const word of block.querySelectorAll("span")) {
      // axe passes over words that are all punctuation, or out of sight.
      const inView = word.getBoundingClientRect().right <= block.getBoundingClientRect().right;
      const {color, backgroundColor, opacity, font} = getComputedStyle(word);
      const letters = /\\w\\w/.test(word.textContent);
      const kind = [backing, word.className, color, backgroundColor, opacity, font, letters].join();
      word.toggleAttribute("data-repeat", kinds.has(kind));
      if (shown && inView) kinds.add(kind);
    }
  }
  axe.configure({rules: [{id: "color-contrast", selector: ":not([data-repeat])"}]});
  const {violations} = await axe.run(article, {resultTypes: ["violations"], preload: false});
  for (const [box, parts, style] of emptied) {
    box.replaceChildren(...parts);
    box.style.cssText = style;
  }
  return violations
    .filter(fault => ["serious", "critical"].includes(fault.impact))
    .flatMap(fault => fault.nodes.map(node => [fault.id, node.html.slice(0, 200)]));
}"""


def serious_faults(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(_AUDIT)
