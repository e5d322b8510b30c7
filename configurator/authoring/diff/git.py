"""Files as a git commit holds them. Nothing is checked out, and the work tree is never changed."""

from __future__ import annotations

import io
import os
import subprocess
from pathlib import Path
from typing import BinaryIO

from configurator.diagnostics.errors import InputError, LoadError, Place
from configurator.support.files import Files


class GitFiles(Files):
    """Reads each file from one commit, by its path in the work tree."""

    def __init__(self, ref: str, near: str) -> None:
        """`near` is a file in the repository's work tree."""
        super().__init__()
        self._ref = ref
        top = _git(os.path.dirname(os.path.realpath(near)), "rev-parse", "--show-toplevel")
        if top is None:
            message = f"`{near}` is not in a git repository that can be read."
            raise InputError.one("not-in-git", message, "Name two files: `diff OLD NEW`.")
        self._top = os.path.realpath(os.fsdecode(top.rstrip(b"\r\n")))
        name = f"{ref}^{{commit}}"
        commit = _git(self._top, "rev-parse", "--verify", "--quiet", "--end-of-options", name)
        if commit is None:
            help = "Name a branch, a tag or a commit, such as `HEAD` or `main`."
            raise InputError.one("unknown-ref", f"Git knows no `{ref}`.", help)
        self._commit = commit.decode().strip()

    def size(self, path: str, named_at: Place | None = None) -> int:
        self.touch(path)
        return self._blob(path, named_at)[1]

    def open(self, path: str, named_at: Place | None = None) -> BinaryIO:
        data = _git(self._top, "cat-file", "blob", self._blob(path, named_at)[0])
        if data is None:
            message = f"Git cannot read `{path}` at `{self._ref}`."
            raise LoadError.one("unreadable-file", message, "Fetch that commit in full.", named_at)
        return io.BytesIO(data)

    def _blob(self, path: str, named_at: Place | None) -> tuple[str, int]:
        """A file's object and its size. A link is followed as the commit has it."""
        folder, name = os.path.split(path)
        whole = Path(self.identity(folder or "."), name)
        whole = whole if whole.is_relative_to(self._top) else Path(self.identity(path))
        if whole.is_relative_to(self._top) and str(whole).isprintable():
            wanted = f"{self._commit}:{whole.relative_to(self._top).as_posix()}\n"
            found = _git(self._top, "cat-file", "--batch-check", "--follow-symlinks", typed=wanted)
            words = (found or b"").split()
            if len(words) == 3 and words[1] == b"blob":
                return words[0].decode(), int(words[2])
        message = f"Git has no `{path}` at `{self._ref}`."
        help = "If it is new or was moved, keep a copy of the old files and use `diff OLD NEW`."
        raise LoadError.one("missing-file", message, help, named_at)


def _git(folder: str, *words: str, typed: str = "") -> bytes | None:
    try:
        done = subprocess.run(
            ["git", "-C", folder, *words], input=os.fsencode(typed), capture_output=True
        )
    except (OSError, ValueError):
        help = "Install git, or name two files: `diff OLD NEW`."
        raise InputError.one("no-git", "`--against` could not run git.", help) from None
    return None if done.returncode else done.stdout
