def test_a_chapter_opens_as_a_notebook_with_live_sliders(jupyter_lab, browser):
    page = browser.new_page(viewport={"width": 1400, "height": 1600})
    page.set_default_timeout(180_000)
    page.goto(jupyter_lab.url("chapters/03-van-der-waals.md"))
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    page.wait_for_function(
        """jupyterapp.shell.currentWidget.model.toJSON().cells
             .every(cell => cell.cell_type != "code" || cell.execution_count)"""
    )
    saved = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()")
    outputs = [output for cell in saved["cells"] for output in cell.get("outputs", [])]
    assert [output for output in outputs if output["output_type"] == "error"] == []

    page.evaluate(
        """() => {
          const notebook = jupyterapp.shell.currentWidget.content;
          const sources = notebook.widgets.map(cell => cell.model.sharedModel.source);
          const first = sources.findIndex(source => source.includes("explore("));
          return notebook.scrollToItem(first, "start");
        }"""
    )
    widget = page.locator(".widget-vbox", has_text="Attraction a")
    before = widget.locator("img").get_attribute("src")
    widget.get_by_role("slider").press("End")
    widget.get_by_text("The isotherm has a loop.").wait_for()
    assert widget.locator("img").get_attribute("src") != before
    assert "20 bar L²/mol²" in widget.inner_text()
