"""The changes to a project folder, which are all worked out before any is made."""

import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

from derepro.files import write_atomically


class Changes:
    def __init__(self, project: Path) -> None:
        self.project = project
        self.texts: dict[str, str | None] = {}  # None removes the file
        self.done: list[str] = []
        self.left: list[str] = []  # for the user to see to

    def read(self, name: str) -> str | None:
        """The file as it will be."""
        if name in self.texts:
            return self.texts[name]
        path = self.project / name
        return path.read_text("utf-8", "surrogateescape") if path.is_file() else None

    def set(self, name: str, text: str | None, what: str) -> None:
        if text != self.read(name):
            self.texts[name] = text
            self.done.append(f"{name}: {what}")

    def apply(self) -> Path:
        """Return the folder that holds a copy of each file as it was."""
        names = (f"before-upgrade{f'-{n}' if n > 1 else ''}" for n in count(1))
        copies = next(self.project / name for name in names if not (self.project / name).exists())
        for name in self.texts:
            (copies / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(self.project / name, copies / name)
        # The Snakefile tells whether there is more to do, in case this is interrupted.
        for name in sorted(self.texts, key=lambda name: name == "Snakefile"):
            if (text := self.texts[name]) is None:
                (self.project / name).unlink()
            else:
                write_atomically(self.project / name, text.encode("utf-8", "surrogateescape"))
        for folder in ("workflow/rules", "workflow/report", "workflow"):
            with suppress(OSError):  # not empty
                (self.project / folder).rmdir()
        return copies
