"""The Snakefile and workflow/: the released rules go, and the user's own stay where they are."""

import re
from pathlib import PurePosixPath

from derepro.errors import InputError
from derepro.upgrade import blocks
from derepro.upgrade.changes import Changes

_DIRECTIVE = re.compile(r"""(include|report):\s*["'](?:\./)?([^"']+)["']\s*(#.*\s*)?$""")
_INTERNAL = re.compile(
    r"\b(from|import) derepro\.|\bjobs\.(run|gather)_|\bstages\(\)|\bplan\.(?!outputs|studies)\w+\("
)
_FRONT_PAGE = "workflow/report/workflow.rst"
# A later handler replaces ours, so an edited one can simply stay.
_HANDLERS = {"onsuccess:", "onerror:"}


def is_current(snakefile: str) -> bool:
    return bool(re.search(r"^include:\s*(derepro\.)?WORKFLOW", snakefile, re.MULTILINE))


def _trim_rule_file(changes: Changes, name: str, text: str) -> None:
    pieces = blocks.split(text)
    own = [piece for piece in pieces if not blocks.is_released(name, piece)]
    if own == pieces:
        return
    edited = blocks.missing_heads(name, text) - _HANDLERS
    for head in sorted(edited):
        changes.left.append(
            f"{name}: your change to `{head.rstrip(':')}` is not carried over, as the package"
            " defines it now. For threads and resources, use set-threads and set-resources in a"
            " profile."
        )
    kept = "".join(piece for piece in own if blocks.head(piece) not in edited).strip()
    if kept:
        changes.set(name, kept + "\n", "now holds only what you added")
    else:
        changes.set(name, None, "removed")


def _new_snakefile(changes: Changes, text: str, template: str) -> str:
    pieces, new = blocks.split(text), blocks.split(template)
    rule_files = blocks.released_files("workflow/rules")
    named = [found[2] if (found := _DIRECTIVE.match(piece)) else "" for piece in pieces]
    first = next((i for i, name in enumerate(named) if name in rule_files), None)
    if first is None:
        raise InputError(
            f"{changes.project / 'Snakefile'}: does not include the rules as version 1.0 did;"
            " nothing was changed. Write `import derepro` and `include: derepro.WORKFLOW` in"
            " their place"
        )
    is_version_own = any(
        "min_version" in piece and not blocks.is_released("Snakefile", piece) for piece in pieces
    )
    kept, front_pages = [], []
    for i, (piece, name) in enumerate(zip(pieces, named, strict=True)):
        is_released = blocks.is_released("Snakefile", piece)
        if i == first:
            kept.append("import derepro\n\n\ninclude: derepro.WORKFLOW\n\n\n")
        if name in (*rule_files, _FRONT_PAGE) and changes.read(name) is None:
            continue
        if piece.startswith("report:") and i < first:
            front_pages.append(piece)  # the last one counts, so it must follow the package's
        elif is_released and piece.startswith("rule all:"):
            rule = next(each for each in new if each.startswith("rule all:"))
            kept.append(rule.rstrip() + piece[len(piece.rstrip()) :])
        elif is_version_own or "min_version" not in piece:
            kept.append(piece)
    return (
        "\n\n\n".join(filter(None, ["".join(kept).rstrip(), "".join(front_pages).strip()])) + "\n"
    )


def _users_rule_files(changes: Changes) -> dict[str, str]:
    paths = [*changes.project.glob("*.smk"), *changes.project.glob("workflow/**/*.smk")]
    names = ["Snakefile", *sorted(path.relative_to(changes.project).as_posix() for path in paths)]
    return {name: changes.read(name) or "" for name in names}


def _remove_captions(changes: Changes) -> None:
    rules = "".join(_users_rule_files(changes).values())
    for name in blocks.released_files("workflow/report"):
        text = changes.read(name)
        is_used = name != _FRONT_PAGE and f"report/{PurePosixPath(name).name}" in rules
        if text is None or is_used:
            continue
        if blocks.is_unedited(name, text):
            changes.set(name, None, "removed")
        elif name != _FRONT_PAGE:
            changes.left.append(f"{name}: kept, but the package's caption is shown in its place.")


def upgrade_rules(changes: Changes, snakefile: str, template: str) -> None:
    for name in blocks.released_files("workflow/rules"):
        _trim_rule_file(changes, name, changes.read(name) or "")
    _remove_captions(changes)
    new = _new_snakefile(changes, snakefile, template)
    changes.set("Snakefile", new, "includes the package's rules")
    for name, text in _users_rule_files(changes).items():
        if found := _INTERNAL.search(text):
            line = text.count("\n", 0, found.end()) + 1
            changes.left.append(f"{name}, line {line}: uses derepro's internals, which have moved.")
