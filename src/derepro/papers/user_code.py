"""Functions and classes from a user's own Python file, named in YAML as `file.py:name`."""

import hashlib
import sys
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from derepro.errors import InputError, unknown
from derepro.inputs.text import read_text
from derepro.papers.sandbox import Sandbox, printing_to
from derepro.papers.user_imports import OwnImports
from derepro.source import PACKAGE

_CHECKED: dict[tuple[Path, str], ModuleType] = {}
_IMPORTING = threading.Lock()
_MOST_FRAMES = 12


@dataclass(frozen=True)
class UserFunction:
    """In a run's spec it stands as `file.py:name@digest`, so an edit makes the run stale."""

    reference: str
    digest: str
    function: Callable[..., Any]
    folder: Path

    @property
    def __wrapped__(self) -> Callable[..., Any]:
        return self.function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.function(*arguments, **keywords)

    def __str__(self) -> str:
        return f"{self.reference}@{self.digest}"


def is_reference(value: Any) -> bool:
    return isinstance(value, str) and ".py:" in value


def users_lines(error: BaseException) -> str:
    """The traceback without derepro's own frames, each line after a line break."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith((str(PACKAGE), "<frozen"))
    ]
    shown = frames[:_MOST_FRAMES]
    return "".join(f"\n  {f.filename}, line {f.lineno}, in {f.name}: {f.line}" for f in shown)


@lru_cache(maxsize=64)
def _compiled(source: str, path: Path) -> CodeType:
    return compile(source, path, "exec")


class _File:
    def __init__(self, path: Path, project: Path) -> None:
        self.shown, self.source, self.path = path, read_text(path), path.resolve()
        self.folders = [self.path.parent, project]
        self.imports = OwnImports(self.path, self.folders)
        digest = hashlib.sha256(self.source.encode())
        self.own_digest = digest.hexdigest()[:16]
        for name, source in sorted(self.imports.sources.items()):
            digest.update(b"\0" + name.encode() + b"\0" + source)
        self.digest = digest.hexdigest()[:16]

    def module(self, sandbox: Sandbox) -> ModuleType:
        """Run the text that was digested, once in each sandbox."""
        if self.path not in sandbox.files:
            module = sandbox.files[self.path] = ModuleType(f"derepro_user_{self.digest}")
            module.__file__ = str(self.path)
            sys.modules[module.__name__] = module
            sandbox.open(self.folders, self.imports.places)
            try:
                exec(_compiled(self.source, self.path), module.__dict__)
            except (Exception, SystemExit) as error:
                cause = f"{type(error).__name__}: {error}{users_lines(error)}"
                raise InputError(f"{self.shown} failed on import: {cause}") from None
        return sandbox.files[self.path]

    def checked_module(self) -> ModuleType:
        """Imported once, to find faults early. What it prints must not end up in `--dag`."""
        key = (self.path, self.digest)
        with _IMPORTING:
            if key not in _CHECKED:
                with printing_to(2), Sandbox() as sandbox:
                    _CHECKED[key] = self.module(sandbox)
        return _CHECKED[key]


def load_function(reference: str, folder: Path, sandbox: Sandbox | None = None) -> UserFunction:
    """`file.py:name`, with the file relative to `folder`; `@digest` at the end must match.

    Given a sandbox, the function comes from a new import inside it.
    """
    file_name, _, rest = reference.rpartition(":")
    name, _, expected = rest.partition("@")
    project = sandbox.directory if sandbox else Path.cwd()
    file = _File(folder / file_name, project)
    home = project / folder
    # Version 1.0 digested the file alone.
    if expected and expected not in (file.digest, file.own_digest):
        imported = ", or a module that it imports," if file.imports.sources else ""
        raise InputError(f"{file.shown}{imported} has changed since this run was set up")
    module = file.module(sandbox) if sandbox else file.checked_module()
    functions = {each: value for each, value in vars(module).items() if callable(value)}
    if name not in functions:
        raise InputError(f"{file.shown}: {unknown('function', name, functions)}")
    return UserFunction(f"{file_name}:{name}", expected or file.digest, functions[name], home)


def load_functions(values: dict[str, Any], folder: Path) -> dict[str, Any]:
    loaded = dict(values)
    for key, value in values.items():
        try:
            loaded[key] = load_function(value, folder) if is_reference(value) else value
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return loaded
