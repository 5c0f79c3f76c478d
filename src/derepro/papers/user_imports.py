"""The user's own modules that a file imports, found in its text so that late imports count too."""

import ast
import sys
from functools import lru_cache
from importlib.machinery import PathFinder
from pathlib import Path

# With one of these, the text does not tell what is imported.
_COMPUTED = ("import_module", "__import__", "sys.path", "spec_from_file_location", "run_path")


@lru_cache(maxsize=1024)
def _imports(source: bytes) -> tuple[frozenset[str], bool]:
    """The top-level names that are imported, and whether others may be."""
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        return frozenset(), False  # importing it will report the fault
    names = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.add(node.module)
    used = [ast.unparse(node) for node in nodes if isinstance(node, ast.Attribute | ast.Name)]
    tops = frozenset(name.partition(".")[0] for name in names) - {"derepro"}
    return tops, any(name.endswith(_COMPUTED) for name in used)


def _find(name: str, folders: list[Path]) -> Path | None:
    """The module or package of a top-level name. As in Python, a bare folder comes last."""
    for folder in folders:
        if (folder / name / "__init__.py").is_file():
            return folder / name
        if (folder / f"{name}.py").is_file():
            return folder / f"{name}.py"
    for folder in folders:
        if (folder / name).is_dir() and name not in sys.stdlib_module_names:
            installed = PathFinder.find_spec(name)
            return None if installed and installed.origin else folder / name
    return None


class OwnImports:
    """What `file` takes from `folders`, directly or not. A package counts as a whole."""

    def __init__(self, file: Path, folders: list[Path]) -> None:
        self.places: dict[str, Path] = {}  # by top-level name
        self.sources: dict[str, bytes] = {}  # by path within its folder
        waiting = [file.read_bytes()]
        while waiting:
            names, is_open = _imports(waiting.pop())
            found = {name: _find(name, folders) for name in names - set(self.places)}
            new = {name: place for name, place in found.items() if place and place != file}
            self.places |= new
            paths = [(p, place.parent) for place in new.values() for p in _files(place)]
            if is_open:
                near = [*file.parent.glob("*.py"), *file.parent.glob("[!.]*/*.py")]
                paths += [(path, file.parent) for path in near]
            for path, folder in paths:
                name = path.relative_to(folder).as_posix()
                if name not in self.sources and path != file and path.is_file():
                    self.sources[name] = path.read_bytes().replace(b"\r\n", b"\n")
                    waiting.append(self.sources[name])


def _files(place: Path) -> list[Path]:
    return list(place.rglob("*.py")) if place.is_dir() else [place]
