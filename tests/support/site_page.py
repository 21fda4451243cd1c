"""Open a page of the built site as a reader with no network would."""

import re

DESKTOP, PHONE = {"width": 1400, "height": 900}, {"width": 360, "height": 740}


def open_page(browser, path, **options):
    """The loaded page, and a list that gathers outside requests, missing files and errors."""
    page, faults = browser.new_page(**options), []
    page.set_default_timeout(120_000)
    page.route(re.compile("^https?:"), lambda route: route.abort())
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: faults.append(line.text) if line.type == "error" else None)
    page.goto(path.as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    page.add_style_tag(content="* { transition: none !important }")
    return page, faults
