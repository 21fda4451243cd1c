"""A student's whole journey on Binder, mishaps included, and the grading of what they download."""

import csv

import pytest
from binder_image import launched
from jupyter_page import APPS, Student

from thermolib.cli import main
from thermolib.course.sets import problem_set

SET = "notebooks/homework/set-1.ipynb"
RIGHT = {p: str(problem_set(1).sheet(p, "ab1234").value) for p in problem_set(1).problems}


def graded(file):
    marks = file.parent.with_suffix(".csv")
    assert main(["grade", str(file.parent), "-o", str(marks)]) == 0
    (row,) = csv.DictReader(marks.read_text("utf-8-sig").splitlines())
    mistakes = marks.with_name(f"{marks.stem}-mistakes.csv").read_text("utf-8-sig")
    assert "bottle,wrong arm of the lever,1,0" in mistakes
    return [row[column] for column in ("identifier", "status", "total", "notes")]


@pytest.mark.xdist_group("binder")
def test_six_marks_survive_run_all_an_error_and_a_fresh_binder(binder, browser, tmp_path):
    rescued, unquoted, resumed = (tmp_path / name / "set-1.ipynb" for name in "abc")
    with launched(binder, tmp_path / "monday") as lab:
        student = Student(browser, lab.url(SET, APPS["JupyterLab"]))
        student.wait_for("set-1.ipynb")
        student.sees(student.run("Homework(1", '""', '" AB 1234"'), "for ab1234")
        assert student.run_all() == []
        student.sees(student.go_to('given("receiver")'), "given2.size")
        wrong = f"1 - {RIGHT['bottle']}"
        student.sees(student.run('check("bottle"', "None", wrong), "the other phase's share")
        student.sees(student.run('check("bottle"', wrong, RIGHT["bottle"]), "Correct.")
        # This problem's working lies below its check, where Run All reaches it too late.
        student.run('given("zeno")', new=f"mass = {RIGHT['receiver']}", after=1)
        for problem, answer in list((RIGHT | {"receiver": "mass"}).items())[1:]:
            student.sees(student.run(f'check("{problem}"', "None", answer), "Correct.")
        student.sees(student.go_to("Homework(1"), "6, of which 6 correct")

        student.restart()
        assert student.run_all() == ["NameError"]
        assert not student.cells()[-2]["outputs"], "the error cleared the later outputs"
        lab.stop()
        student.rescue(rescued)
        student.page.close()
    assert graded(rescued) == ["ab1234", "graded", "6", ""]

    with launched(binder, tmp_path / "tuesday") as lab:
        (lab.folder / SET).write_bytes(rescued.read_bytes())
        student = Student(browser, lab.url(SET, APPS["Notebook 7"]))
        student.wait_for("set-1.ipynb")
        assert student.run_all() == ["NameError"]
        student.run("Homework(1", '" AB 1234"', "AB1234")
        student.restart()
        # The error comes so soon that a cell sent late may escape being cancelled, and fail too.
        assert set(student.run_all()) == {"NameError"}
        assert sum("real-fluids" in str(cell.get("outputs")) for cell in student.cells()) == 1
        roomy = student.page.viewport_size
        student.page.set_viewport_size(roomy | {"width": 420})
        student.page.locator(".jp-Toolbar-responsive-opener:visible").wait_for()
        student.rescue(unquoted)
        student.page.set_viewport_size(roomy)
        student.run("Homework(1", "AB1234", '"AB1234"')
        table = student.run("homework.progress()").locator(".homework-table")
        student.sees(table, "ab1234")
        assert table.inner_text().count("correct") == 6
        student.do("docmanager:save")
        with student.page.expect_download() as download:
            student.do("docmanager:download")
        download.value.save_as(resumed)
        student.page.close()
    assert graded(unquoted) == graded(resumed) == ["ab1234", "graded", "6", ""]
