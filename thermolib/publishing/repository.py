"""The book's public repository, from which Binder, Colab and pip can fetch it."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from thermolib.errors import InputError

# Colab opens only what GitHub holds, so the publishing workflow keeps the notebooks on this branch.
NOTEBOOK_BRANCH = "student-notebooks"
_PUBLIC_HOSTS = ("github.com", "gitlab.com", "codeberg.org", "bitbucket.org")


class Repository(NamedTuple):
    """With no ``branch``, the default one is meant."""

    host: str
    path: str
    branch: str

    @property
    def address(self) -> str:
        return f"https://{self.host}/{quote(self.path)}"

    @property
    def requirement(self) -> str:
        """What pip installs. GitHub's archive spares the student from having git."""
        if self.host == "github.com":
            return f"real-fluids-book @ {self.address}/archive/{quote(self.branch or 'HEAD')}.zip"
        return f"real-fluids-book @ git+{self.address}@{quote(self.branch)}".removesuffix("@")

    def on_binder(self, file: str) -> str:
        if self.host == "github.com":
            name = f"gh/{quote(self.path)}"
        elif self.host == "gitlab.com":
            name = f"gl/{quote(self.path, safe='')}"
        else:
            name = f"git/{quote(self.address, safe='')}"
        branch, opened = (quote(x, safe="") for x in (self.branch or "HEAD", f"lab/tree/{file}"))
        return f"https://mybinder.org/v2/{name}/{branch}?urlpath={opened}"

    def on_colab(self, notebook: str) -> str:
        """The address that opens one of the students' notebooks, or "" away from GitHub."""
        place = quote(f"{self.path}/blob/{NOTEBOOK_BRANCH}/{notebook}")
        return f"https://colab.research.google.com/github/{place}" * (self.host == "github.com")


def find_repository(book: Path) -> Repository | None:
    """The repository that BOOK_REPO_URL names, or else the public one that a checkout follows."""
    branch = os.environ.get("BOOK_REPO_BRANCH", "").strip()
    if url := os.environ.get("BOOK_REPO_URL", "").strip():
        host, path = _host_and_path(url)
        if not host or (host == "github.com" and path.count("/") != 1):
            raise InputError(
                "BOOK_REPO_URL must be a repository's address, such as "
                "https://github.com/OWNER/NAME. Name a branch with BOOK_REPO_BRANCH."
            )
        return Repository(host, path, branch)
    remote, tracked = _git_remote(book)
    host, path = _host_and_path(remote)
    return Repository(host, path, branch or tracked) if host in _PUBLIC_HOSTS else None


def _host_and_path(url: str) -> tuple[str, str]:
    """Read an https or ssh address. A user name or token in it must not reach the pages."""
    if short := re.fullmatch(r"[\w.-]+@([\w.-]+):(.+)", url):
        url = f"ssh://{short[1]}/{short[2]}"
    try:
        parts = urlsplit(url)
        host = (parts.hostname or "").removeprefix("www.")
        host += f":{parts.port}" if parts.port and parts.scheme != "ssh" else ""
    except ValueError:
        return "", ""
    path = parts.path.strip("/").removesuffix(".git")
    return (host, path) if parts.scheme in ("https", "http", "ssh") and path else ("", "")


def _git_remote(book: Path) -> tuple[str, str]:
    """The address and branch that the checkout follows."""

    def git(*arguments: str) -> str:
        try:
            done = subprocess.run(["git", *arguments], cwd=book, capture_output=True, text=True)
        except OSError:
            return ""
        return done.stdout.strip() if done.returncode == 0 else ""

    # A copy of the sources inside some other repository is not what Binder would launch.
    if not ((book / ".git").exists() and (book / "binder").is_dir()):
        return "", ""
    local = git("branch", "--show-current")
    remote = git("config", f"branch.{local}.remote") or "origin"
    tracked = git("config", f"branch.{local}.merge").removeprefix("refs/heads/")
    return git("config", f"remote.{remote}.url"), tracked
