"""Both ways of installing, in clean environments and away from the checkout."""

import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from environments import ROOT, Environment, serving
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

import thermolib
from thermolib.publishing.sources import ENTRIES

pytestmark = pytest.mark.install

one_wheel, one_lecturer = map(pytest.mark.xdist_group, ["wheel", "lecturer"])

DEPENDENCIES = ("--requirement", ROOT / "pyproject.toml")
USE_EVERY_TABLE = """
import thermolib as tl
assert "site-packages" in tl.__file__
pentane = tl.Fluid.named("pentane")
assert 0.9e5 < tl.saturation(tl.PengRobinson(pentane), 309.2).P < 1.1e5
assert 0.8e5 < tl.saturation(tl.LatticeHole.from_groups([{"CH3": 2, "CH2": 3}]), 309.2).P < 1.2e5
liquid = tl.perfluorodecalin_with(["n-heptane"], model="UNIFAC")
assert liquid.ln_gamma(300, [0.5, 0.5]).min() > 0
[getattr(tl, name) for name in tl.__all__]
import thermolib.figures
"""
USE_EVERY_DEPENDENCY = """
import pandas, pint, sympy
from thermolib.figures import Slider, explore, show, ternary
assert abs(tl.reference.saturation("n-pentane", 350).P - 3.397e5) < 50
critical = tl.reference.critical_point("n-pentane")
ends = tl.reference.saturation("n-pentane", critical.T - 1e-4)
assert abs((ends.V_liquid + ends.V_vapor) / 2 / critical.V - 1) < 1e-4
assert tl.Fluid.named("aniline").Tc > 690
assert tl.Fluid("x", pint.Quantity(0.5, "kK"), 1e6).Tc == 500
liquid = tl.UNIFAC([{"H2O": 1}, {"CH3": 2, "CH2": 4}], table="LLE")
assert len(tl.liquid_split(liquid, 303.15, [0.5, 0.5]).fractions) == 2
pandas.DataFrame({"T (K)": [300.0], "P (bar)": [1.0], "x1": [0.5]}).to_excel("a.xlsx", index=False)
assert tl.read_measurements("a.xlsx").P[0] == 1e5
show({"Z": sympy.Rational(3, 8)})
corners = lambda ax, n: ternary.label_corners(ax, ["A", "B", str(n)])
explore(corners, n=Slider("n", [1, 2]), projection="ternary")
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True
    )
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="module")
def lecturer(tmp_path_factory):
    """The book extra, installed from the last commit, and the sources written out."""
    environment = Environment.holding(
        tmp_path_factory.mktemp("lecturer"), *DEPENDENCIES, "--extra=book"
    )
    # Older versions of pip refuse an address with no host.
    address = ROOT.as_uri().replace("file://", "file://localhost")
    environment.pip_install(f"real-fluids-book[book] @ git+{address}")
    assert "jupyterlab" in environment.packages()
    environment.run("thermolib", "book", "my book")
    return environment


@one_wheel
def test_the_wheel_holds_every_file(wheel):
    command = ["git", "ls-files", "thermolib", *ENTRIES]
    tracked = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    wanted = {
        name if name.startswith("thermolib/") else f"thermolib/_book/{name}" for name in tracked
    }
    names = set(zipfile.ZipFile(wheel).namelist())
    assert wanted <= names
    assert all(name.startswith(("thermolib/", "real_fluids_book-")) for name in names)


@one_wheel
def test_the_library_installs_alone(wheel, tmp_path):
    student = Environment.holding(tmp_path, *DEPENDENCIES)
    student.pip_install(wheel)
    installed = set(student.packages())
    assert "numpy" in installed and not {"sphinx", "docutils", "jupyter-book"} & installed
    student.run("python", "-c", USE_EVERY_TABLE)
    assert thermolib.__version__ in student.run("thermolib", "--version")
    assert "grade" in student.run("thermolib", "--help")
    assert "#" in student.run("thermolib", "solutions", "1", "s1234")
    student.run("thermolib", "book", "book")
    assert (tmp_path / "book/slides/03-van-der-waals.md").is_file()
    assert (tmp_path / "book/notebooks/03-van-der-waals.ipynb").is_file()
    assert "Nothing was written" in student.run("thermolib", "book", "book", status=1)
    assert "[book]" in student.run("thermolib", "slides", "--book", "book", status=1)


@one_wheel
@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="newer Pythons need newer wheels")
def test_the_lowest_versions_that_we_allow_can_run(wheel, tmp_path):
    lowest = ["--resolution=lowest-direct", "--extra=lab"]
    student = Environment.holding(tmp_path, *DEPENDENCIES, *lowest)
    student.pip_install(wheel)
    installed = student.packages()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"]):
        (bound,) = wanted.specifier
        assert Version(installed[canonicalize_name(wanted.name)]) == Version(bound.version), wanted
    student.run("python", "-c", USE_EVERY_TABLE + USE_EVERY_DEPENDENCY)
    student.run("thermolib", "book", "book")


@one_lecturer
def test_the_written_book_builds(lecturer, site):
    book = lecturer.folder / "my book"
    # A result is reused only where this environment has the very packages that made it.
    shutil.copytree(site.parent / "executed", book / "_build/executed")
    (book / "_build/executed/chapters/03-van-der-waals.json").unlink()
    said = lecturer.run("jupyter-book", "build", "-W", "--keep-going", "my book")
    assert "finished 03-van-der-waals" in said
    chapters = [path.stem for path in book.glob("chapters/[0-9]*.md")]
    assert len(chapters) >= 17
    for name in chapters:
        page = (book / f"_build/html/chapters/{name}.html").read_text("utf-8")
        assert "rf-frames" in page and f"../slides/{name}.html" in page
        assert (book / f"_build/html/slides/{name}.html").is_file()
    assert (book / "_build/html/_static/explore.js").is_file()


@one_lecturer
def test_jupyterlab_opens_a_written_chapter_as_a_notebook(lecturer, browser):
    with serving(lecturer.folder / "my book", lecturer.bin, lecturer.variables) as lab:
        page = browser.new_page()
        page.set_default_timeout(180_000)
        page.goto(lab.url("notebooks/03-van-der-waals.ipynb"))
        page.locator(".jp-Notebook .jp-CodeCell").first.wait_for(state="attached")
        assert "Waals" in page.locator(".jp-Notebook h1").first.inner_text()
        page.get_by_text("| Idle").wait_for()
        page.close()
