"""Keep the machine's fonts out of the tests, and find the pages that would ask for them."""

import shutil
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

_FONTS = Path(matplotlib.get_data_path(), "fonts/ttf")
# A letter that this machine lacks too shows as a box in the page's own font, so we look for it in
# the font that ends each of the book's stacks.
_SHIPPED = {*map(chr, FT2Font(str(_FONTS / "DejaVuSans.ttf")).get_charmap())}

# Sets out, once for each font in use, every letter that the page writes in it.
_SAMPLE_EACH_FONT = """async () => {
  const letters = new Map(), texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const {data, parentElement} = texts.currentNode;
    if (!data.trim() || parentElement.closest("script, style, mjx-assistive-mml")) continue;
    const style = getComputedStyle(parentElement);
    const font = `${style.fontStyle} ${style.fontWeight} 16px ${style.fontFamily}`;
    if (!letters.has(font)) letters.set(font, new Set());
    for (const letter of data) letters.get(font).add(letter);
  }
  const samples = [...letters].map(([font, used]) => {
    const sample = document.body.appendChild(document.createElement("div"));
    Object.assign(sample, {className: "font-sample", textContent: [...used].sort().join(" ")});
    Object.assign(sample.style, {font, position: "fixed", top: 0});
    return sample;
  });
  document.body.offsetHeight;  // laying them out starts the fonts loading
  await document.fonts.ready;
  document.body.offsetHeight;
  return samples.map(sample => `${sample.style.font}: ${sample.textContent}`);
}"""


def lone_font_settings(folder):
    """A Fontconfig file under which Linux has one font, which is not among the book's."""
    shutil.copy(_FONTS / "STIXGeneral.ttf", folder)
    settings = folder / "fonts.conf"
    settings.write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}/cache</cachedir></fontconfig>"
    )
    return settings


def borrowed_fonts(page):
    """Each font of the page for which Chromium takes some letter from the machine."""
    samples, tools = page.evaluate(_SAMPLE_EACH_FONT), page.context.new_cdp_session(page)
    tools.send("DOM.enable")
    tools.send("CSS.enable")
    root = tools.send("DOM.getDocument", {"depth": 0})["root"]["nodeId"]
    nodes = tools.send("DOM.querySelectorAll", {"nodeId": root, "selector": ".font-sample"})
    borrowed = []
    for sample, node in zip(samples, nodes["nodeIds"], strict=True):
        fonts = tools.send("CSS.getPlatformFontsForNode", {"nodeId": node})["fonts"]
        ours = fonts and all(font["isCustomFont"] for font in fonts)
        if not (ours and set("".join(sample.split())) <= _SHIPPED):
            borrowed.append(sample)
    tools.detach()
    page.evaluate("document.querySelectorAll('.font-sample').forEach(sample => sample.remove())")
    return borrowed
