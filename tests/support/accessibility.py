"""What axe-core finds wrong with a page's article."""

from axe_playwright_python.sync_playwright import Axe

# Measuring the contrast of every word of code takes most of axe's time, and finds the same few
# answers. Of texts alike in kind, colour, size and backing, we measure the first, last and
# longest.
_AUDIT = """async () => {
  const article = document.querySelector("article.bd-article");
  const backings = new Map([[null, ""]]), kinds = new Map();
  const backing = (element) => {
    if (!backings.has(element)) {
      const {backgroundColor, backgroundImage, opacity} = getComputedStyle(element);
      const own = `${backgroundColor} ${backgroundImage} ${opacity};`;
      const clear = own == "rgba(0, 0, 0, 0) none 1;";
      backings.set(element, backing(element.parentElement) + (clear ? "" : own));
    }
    return backings.get(element);
  };
  const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode, element = text.parentElement;
    if (!text.data.trim() || !element.checkVisibility({visibilityProperty: true})) continue;
    const {color, fontSize, fontWeight} = getComputedStyle(element);
    const {tagName, className} = element;
    const kind = [tagName, className, color, fontSize, fontWeight, backing(element)].join();
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind).push(text);
  }
  for (const alike of kinds.values()) {
    const longest = alike.reduce((a, b) => (b.data.trim().length > a.data.trim().length ? b : a));
    for (const text of [alike[0], alike.at(-1), longest]) text.parentElement.dataset.measure = "";
  }
  axe.configure({rules: [{id: "color-contrast", selector: "[data-measure]"}]});
  const {violations} = await axe.run(article, {resultTypes: ["violations"], preload: false});
  return violations
    .filter(fault => ["serious", "critical"].includes(fault.impact))
    .flatMap(fault => fault.nodes.map(node => [fault.id, node.html.slice(0, 200)]));
}"""


def serious_faults(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(_AUDIT)
