"""The book's practice problems, and a page that holds them without the chapters around them."""

import re

from environments import ROOT

from thermolib.course.problems import load_problem, practised_in

PRACTISED = {name: load_problem(name, ROOT) for name in practised_in(ROOT)}
SCRIPTS = ("progress.js", "typed-number.js", "practice.js")


def boxes_alone(site, folder):
    """Every chapter's practice boxes, as built, with the site's scripts but no MathJax."""
    pages = (path.read_text("utf-8") for path in sorted(site.glob("chapters/[0-9]*.html")))
    box = re.compile(r'<div class="admonition rf-practice".*?</script>\s*</div>', re.S)
    scripts = [f'<script src="{(site / "_static" / name).as_uri()}"></script>' for name in SCRIPTS]
    parts = ['<meta charset="utf-8"><script>DOCUMENTATION_OPTIONS = {pagename: "all"}</script>']
    parts += [found for page in pages for found in box.findall(page)]
    (folder / "all.html").write_text("\n".join([*parts, *scripts]), "utf-8")
    return folder / "all.html"
