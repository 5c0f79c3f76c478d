"""`derepro init`."""

import shlex
from argparse import Namespace
from pathlib import Path

from derepro.errors import InputError
from derepro.files import write_atomically
from derepro.source import PACKAGE

# pyproject.toml puts these into the wheel, under derepro/template.
PARTS = ["Snakefile", "config", "examples", "paper_tables", "profiles", "results/reference"]


def template_folder() -> Path:
    """In a checkout, the repository itself."""
    packaged = PACKAGE / "template"
    return packaged if packaged.is_dir() else PACKAGE.parent.parent


def main(arguments: Namespace) -> int:
    source, target = template_folder(), Path(arguments.directory)
    files = {
        target / path.relative_to(source): path.read_bytes()
        for part in PARTS
        for path in [source / part, *sorted((source / part).rglob("*"))]
        if path.is_file() and "__pycache__" not in path.parts
    }
    for path, content in files.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise InputError(f"{path}: is there already, and differs; nothing was written")
    for path, content in files.items():
        if not path.exists():
            write_atomically(path, content)
    print(f"Wrote a project. Next:\n  cd {shlex.quote(str(target))}\n  snakemake --cores 8")
    return 0
