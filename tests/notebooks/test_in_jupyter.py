"""The notebooks as a student meets them, in Binder's JupyterLab and Notebook 7 and in our own."""

import pytest
from binder_image import launched
from environments import ROOT
from jupyter_page import APPS, Student

from thermolib.publishing.notebooks.edition import edition
from thermolib.publishing.notebooks.folder import write_notebooks

# One worker makes the image, while the others get on with something else.
pytestmark = pytest.mark.xdist_group("binder")

CHAPTER = "03-van-der-waals.ipynb"
NUISANCES = ".jp-Dialog, .Toastify__toast"


@pytest.fixture
def session(binder, tmp_path):
    with launched(binder, tmp_path) as lab:
        yield lab


def read_a_chapter(student):
    student.wait_for(CHAPTER)
    assert student.run_all() == []

    figure = student.go_to("draws figure 3.1")
    student.sees(figure, "Figure 3.1. A van der Waals isotherm")
    assert "geomspace" not in figure.inner_text()
    before = figure.locator("img").get_attribute("src")
    figure.get_by_role("slider").press("End")
    student.sees(figure, "The isotherm has a loop.")
    assert figure.locator("img").get_attribute("src") != before

    student.go_to(r"\tag{3.3}").locator("mjx-labels mjx-mtext").first.wait_for()
    assert student.page.locator("mjx-merror").count() == 0

    solution = student.go_to("Solution to exercise 3.4")
    code = solution.locator(".jp-RenderedMarkdown pre")
    code.wait_for(state="attached")
    assert not code.is_visible()
    solution.locator("summary").click()
    code.wait_for()
    student.sees(solution, "But that is luck.")

    # The student's own R must neither spoil the solution nor be lost to it.
    work = 'R = 1\nrun_solution("3.4")\nprint("My R is", R)'
    cell = student.run("### Exercise 3.4", new=work, after=1)
    student.sees(cell.locator(".jp-OutputArea"), "My R is 1")
    assert "6.43" in cell.locator("table").inner_text()
    assert student.page.locator(NUISANCES).count() == 0


def test_binder_opens_on_the_contents_and_its_links_lead_on(session, browser):
    student = Student(browser, session.url())
    student.wait_for("contents.ipynb")
    student.page.get_by_role("link", name="3. The van der Waals equation").click()
    read_a_chapter(student)
    student.go_to("[Contents](").get_by_role("link", name="Contents").click()
    student.wait_for("contents.ipynb")
    student.go_to("homework/index").get_by_role("link", name="Homework", exact=True).click()
    student.wait_for("homework/index.ipynb")
    student.page.get_by_role("link", name="3. Mixtures").click()
    student.wait_for("homework/set-3.ipynb")
    assert student.page.locator(NUISANCES).count() == 0
    student.page.close()


def test_a_chapter_in_notebook_7(session, browser):
    student = Student(browser, session.url(f"notebooks/{CHAPTER}", APPS["Notebook 7"]))
    read_a_chapter(student)
    student.page.close()


def test_our_own_jupyterlab_opens_a_students_notebook_and_an_authors_source(jupyter_lab, browser):
    student = Student(browser, jupyter_lab.url(f"notebooks/{CHAPTER}"))
    folder = jupyter_lab.folder / "notebooks"
    upgrade = edition(ROOT, None)[CHAPTER]
    upgrade["cells"].pop()
    student.wait_for(CHAPTER)
    student.do("docmanager:save")
    opened = (folder / CHAPTER).read_bytes()
    read_a_chapter(student)
    student.do("docmanager:save")
    assert write_notebooks({CHAPTER: upgrade}, folder) != [], "one that was run is kept"
    (folder / "opened.ipynb").write_bytes(opened)
    assert write_notebooks({"opened.ipynb": upgrade}, folder) == [], "one only opened is replaced"

    student.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    student.page.goto(jupyter_lab.url(f"notebooks/{CHAPTER}"))
    student.wait_for(CHAPTER)
    student.sees(student.go_to("draws figure 3.1"), "The isotherm has a loop.")

    student.page.goto(jupyter_lab.url("chapters/03-van-der-waals.md"))
    student.wait_for("03-van-der-waals.md")
    assert any(cell["metadata"].get("tags") == ["remove-cell"] for cell in student.cells())
    student.page.close()
