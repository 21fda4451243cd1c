"""What axe-core finds wrong with a page's article."""

from axe_playwright_python.sync_playwright import Axe

# axe pays for every element, and half of them are the strokes of a picture or the glyphs of a
# formula. Those with nothing that a rule looks at are taken out for the audit. A formula keeps
# its width, on which scrolling depends, and the words that a screen reader is given.
# So is code that is folded away, which axe passes over. Text with the same colours, font and
# backing repeats one measurement of contrast, so only the first three in sight are made.
_AUDIT = """async () => {
  const article = document.querySelector("article.bd-article");
  const matters = (part) => part.matches("a, text, mjx-utext, title, foreignObject")
    || part.getAttributeNames().some(name => /^(role|tabindex|aria-)/.test(name));
  const boxes = "svg, mjx-math, mjx-assistive-mml > math, details:not([open]) pre";
  const emptied = [...article.querySelectorAll(boxes)]
    .filter(box => ![...box.querySelectorAll("*")].some(matters))
    .map(box => [box, [...box.childNodes], box.style.cssText,
      box.matches("mjx-math") && box.getBoundingClientRect().width]);
  for (const [box, , , width] of emptied) {
    box.replaceChildren(box.matches("math") ? box.textContent : "");
    if (box.matches("mjx-math")) box.style.width = `${width}px`;
  }
  const seen = {}, backings = new Map([[article, ""]]);
  for (const part of article.querySelectorAll("*")) {
    const {color, backgroundColor, backgroundImage, opacity, font} = getComputedStyle(part);
    const own = [backgroundColor, backgroundImage, opacity].join();
    const clear = own == "rgba(0, 0, 0, 0),none,1";
    backings.set(part, backings.get(part.parentElement) + (clear ? "" : own));
    // axe passes over words that are all punctuation, or out of sight.
    const letters = [...part.childNodes].some(node => /\\w\\w/.test(node.data ?? ""));
    const kind = [backings.get(part), part.tagName, part.className, color, font, letters].join();
    part.toggleAttribute("data-repeat", seen[kind] >= 3);
    if (seen[kind] >= 3 || !part.checkVisibility({visibilityProperty: true})) continue;
    const frame = part.closest("pre, table, .math")?.parentElement ?? article;
    const inView = part.getBoundingClientRect().right <= frame.getBoundingClientRect().right;
    if (inView && !part.closest(".toggle-hidden")) seen[kind] = (seen[kind] ?? 0) + 1;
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
