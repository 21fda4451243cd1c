"""A reader's first `make`, and the versions that the project claims."""

import importlib.util
import json
import re
import subprocess
import sys
import tomllib

import pytest
from environments import BIN, ROOT, Environment, copy_repository
from packaging import tags
from packaging.markers import Marker
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name, parse_wheel_filename

spec = importlib.util.spec_from_file_location("install", ROOT / "tools/install.py")
install = importlib.util.module_from_spec(spec)
spec.loader.exec_module(install)

CLAIMED = [(3, minor) for minor in range(install.OLDEST[1], install.NEWEST[1] + 1)]


def linux(machine):
    names = ["manylinux1", "manylinux2014", *(f"manylinux_2_{minor}" for minor in range(5, 29))]
    return [f"{name}_{machine}" for name in names]


SYSTEMS = {
    ("linux", "Linux", "x86_64"): linux("x86_64"),
    ("linux", "Linux", "aarch64"): linux("aarch64"),
    ("darwin", "Darwin", "arm64"): list(tags.mac_platforms((14, 0), "arm64")),
    ("darwin", "Darwin", "x86_64"): list(tags.mac_platforms((14, 0), "x86_64")),
    ("win32", "Windows", "AMD64"): ["win_amd64"],
}


def test_every_document_claims_the_same_pythons():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    allowed = SpecifierSet(project["requires-python"])
    assert [(3, minor) for minor in range(30) if f"3.{minor}" in allowed] == CLAIMED
    for page in ("README.md", "chapters/appendix/teaching.md"):
        claims = re.findall(
            r"Python (3\.\d+) (?:to|or) ([\w.]*\w)", (ROOT / page).read_text("utf-8")
        )
        assert set(claims) == {(f"3.{CLAIMED[0][1]}", f"3.{CLAIMED[-1][1]}")}


@pytest.mark.parametrize("minor", [CLAIMED[0][1] - 1, CLAIMED[-1][1] + 1])
def test_another_python_is_refused_before_anything_is_made(minor, tmp_path, monkeypatch):
    monkeypatch.setattr(install, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(install, "PIP", [str(tmp_path / ".venv/bin/pip")])
    with pytest.raises(SystemExit) as stop, monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, minor, 0))
        install.main("site")
    assert re.search(rf"(?s)3\.11 to 3\.14.*is CPython 3\.{minor}\..*PYTHON=", stop.value.code)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.install
def test_every_package_is_pinned_and_has_a_wheel_wherever_we_claim():
    command = [BIN / "uv", "pip", "compile", "requirements.txt", "--system-certs", "--quiet"]
    command += ["--universal", "--python-version=3.11.0", "--format=pylock.toml"]
    lock = tomllib.loads(subprocess.check_output(command, cwd=ROOT, text=True))
    packages = [package for package in lock["packages"] if package["name"] != "real-fluids-book"]
    pins = re.findall(r"^(\S+)==(\S+)", (ROOT / "constraints.txt").read_text("utf-8"), re.M)
    pinned = {(canonicalize_name(name), version) for name, version in pins}
    lacking, needed = [], set()
    for version in CLAIMED:
        for (platform, system, machine), platforms in SYSTEMS.items():
            usable = {*tags.cpython_tags(version, [f"cp3{version[1]}"], platforms)}
            usable |= {*tags.compatible_tags(version, platforms=platforms)}
            where = {
                "python_full_version": f"3.{version[1]}.0",
                "sys_platform": platform,
                "platform_system": system,
                "platform_machine": machine,
                "os_name": "nt" if platform == "win32" else "posix",
            }
            for package in packages:
                if Marker(package.get("marker", "os_name != ''")).evaluate(where):
                    needed.add((package["name"], package["version"]))
                    files = [wheel["url"].rpartition("/")[2] for wheel in package["wheels"]]
                    if not any(parse_wheel_filename(file)[3] & usable for file in files):
                        lacking.append((package["name"], version, system, machine))
    assert lacking == []
    assert needed == pinned


@pytest.mark.install
@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no make")
def test_make_book_installs_only_what_the_book_needs_and_says_so(site, tmp_path):
    reader = Environment(copy_repository(tmp_path))
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: front\n")
    (tmp_path / "front.md").write_text(
        "---\nfile_format: mystnb\n---\n# Front\n\n```{code-cell}\nimport thermolib\n```\n"
    )
    said = reader.run("make", "book", f"PYTHON={sys.executable}")
    assert re.findall(r"Set-up (\d) of 3", said) == ["1", "2", "3"]
    assert "[ 1 of 1 left] running front" in said and "again with pip" not in said
    assert (tmp_path / "_build/html/front.html").is_file()
    installed = reader.packages()
    others = {"pytest", "mypy", "ruff", "hypothesis", "jupyter-repo2docker", "jupyterlab"}
    assert not (others | {"playwright"}) & set(installed)
    results = [json.loads(path.read_bytes()) for path in site.parent.glob("executed/**/*.json")]
    imported = {name for result in results for name in result["metadata"]["packages"]}
    assert "numpy" in imported and set(map(canonicalize_name, imported)) <= set(installed)
