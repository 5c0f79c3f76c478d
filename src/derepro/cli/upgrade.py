"""`derepro upgrade`."""

from argparse import Namespace
from pathlib import Path

from derepro.cli.init import template_folder
from derepro.errors import InputError
from derepro.upgrade.changes import Changes
from derepro.upgrade.profiles import upgrade_profiles
from derepro.upgrade.rules import is_current, upgrade_rules


def main(arguments: Namespace) -> int:
    changes, template = Changes(Path(arguments.directory)), template_folder()
    snakefile = changes.read("Snakefile")
    if snakefile is None:
        raise InputError(f"{changes.project / 'Snakefile'}: not there; give a project's folder")
    if is_current(snakefile):
        print("The project is up to date.")
        return 0
    upgrade_rules(changes, snakefile, (template / "Snakefile").read_text("utf-8"))
    upgrade_profiles(changes, template)
    copies = changes.apply()
    print(*changes.done, f"Each of these files is kept as it was in {copies}/.", sep="\n")
    if changes.left:
        print("\nLeft for you:", *changes.left, sep="\n  ")
    return 0
