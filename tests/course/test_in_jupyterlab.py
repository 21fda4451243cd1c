"""A student's whole journey in a real JupyterLab, and the grading of what they download."""

import csv

from playwright.sync_api import expect

from thermolib.cli import main
from thermolib.course import Homework

PATIENCE = 180_000
PANEL = ".jp-NotebookPanel:visible"


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def wait_for_kernel(page, name):
    page.wait_for_function(
        """name => {
            const session = window.jupyterapp?.shell.currentWidget?.sessionContext;
            return session?.path.endsWith(name) && session.session?.kernel?.status == "idle";
        }""",
        arg=name,
    )


def edit_and_run(page, holding, old, new):
    """Change some text in the cell that holds ``holding``, and return the cell's message."""
    source = page.evaluate(
        """async holding => {
            const notebook = window.jupyterapp.shell.currentWidget.content;
            const sources = notebook.widgets.map(cell => cell.model.sharedModel.getSource());
            notebook.activeCellIndex = sources.findIndex(source => source.includes(holding));
            await notebook.scrollToItem(notebook.activeCellIndex, "center");
            return sources[notebook.activeCellIndex];
        }""",
        holding,
    )
    assert old in source
    cell = page.locator(f"{PANEL} .jp-CodeCell", has_text=holding)
    cell.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(source.replace(old, new))
    page.keyboard.press("ControlOrMeta+Enter")
    return cell.locator(".homework-message")


def test_a_student_is_hinted_corrected_and_graded(browser, jupyter_lab, tmp_path):
    given = Homework(1, "ab1234").given("bottle")
    share = (given.size / given.n - given.V_liquid) / (given.V_vapor - given.V_liquid)
    page = browser.new_page(viewport={"width": 1200, "height": 1000})
    page.set_default_timeout(PATIENCE)
    page.goto(jupyter_lab.url("chapters/homework/set-1.md"))
    wait_for_kernel(page, "set-1.md")

    # Lab offers to save the Markdown as it closes it, if starting the kernel has marked it changed.
    discard = page.locator(".jp-Dialog button", has_text="Discard")
    page.add_locator_handler(discard, lambda button: button.click())
    choose(page, "File", "Save Markdown File As…")
    page.locator(".jp-Dialog input").fill("chapters/homework/set-1.ipynb")
    page.keyboard.press("Enter")
    expect(page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text="set-1.md")).to_have_count(
        0, timeout=PATIENCE
    )
    page.locator(".lm-TabBar-tab", has_text="set-1.ipynb").click()
    wait_for_kernel(page, "set-1.ipynb")

    message = edit_and_run(page, "Homework(1", 'identifier=""', 'identifier=" AB 1234"')
    expect(message).to_contain_text("for ab1234", timeout=PATIENCE)
    wrong, right = f"{1 - share:.5f}", f"{share:.5f}"
    message = edit_and_run(page, 'given("bottle")', "None", wrong)
    expect(message).to_contain_text("the other phase's share", timeout=PATIENCE)
    message = edit_and_run(page, 'given("bottle")', wrong, right)
    expect(message).to_have_text("Correct.", timeout=PATIENCE)

    with page.expect_response(lambda r: r.request.method == "PUT" and "set-1.ipynb" in r.url):
        choose(page, "File", "Save Notebook")
    with page.expect_download() as download:
        choose(page, "File", "Download")
    download.value.save_as(tmp_path / "handed-in" / download.value.suggested_filename)
    page.close()

    assert main(["grade", str(tmp_path / "handed-in"), "-o", str(tmp_path / "marks.csv")]) == 0
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    found = [row[column] for column in ("file", "identifier", "status", "bottle", "total")]
    assert found == ["set-1.ipynb", "ab1234", "graded", "1", "1"]
    assert "wrong arm of the lever,1,0" in (tmp_path / "marks-mistakes.csv").read_text("utf-8-sig")
