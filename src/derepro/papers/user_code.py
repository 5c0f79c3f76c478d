"""Functions from a user's own Python file, named in YAML as `file.py:name`."""

import hashlib
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from derepro.errors import InputError, unknown
from derepro.inputs.text import read_text

_MODULES: dict[tuple[Path, str], ModuleType] = {}


@dataclass(frozen=True)
class UserFunction:
    """In a run's spec it stands as `file.py:name@digest`, so an edit makes the run stale."""

    reference: str
    digest: str
    function: Callable[..., Any]

    @property
    def __wrapped__(self) -> Callable[..., Any]:
        return self.function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.function(*arguments, **keywords)

    def __str__(self) -> str:
        return f"{self.reference}@{self.digest}"


def is_reference(value: Any) -> bool:
    return isinstance(value, str) and ".py:" in value


def _import(path: Path, source: str, digest: str) -> ModuleType:
    """Run the text that was digested, not cached bytecode, which can outlive a quick edit."""
    module = ModuleType(f"derepro_user_{digest}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec"), module.__dict__)
    except Exception as error:
        raise InputError(f"{path} failed on import: {type(error).__name__}: {error}") from None
    return module


def load_function(reference: str, folder: Path) -> UserFunction:
    """`file.py:name`, with the file relative to `folder`; `@digest` at the end must match."""
    file, _, rest = reference.rpartition(":")
    name, _, expected = rest.partition("@")
    path = folder / file
    source = read_text(path)
    digest = hashlib.sha256(source.encode()).hexdigest()[:16]
    if expected and expected != digest:
        raise InputError(f"{path} has changed since this run was made")
    key = (path.resolve(), digest)
    if key not in _MODULES:
        _MODULES[key] = _import(path, source, digest)
    functions = {each: value for each, value in vars(_MODULES[key]).items() if callable(value)}
    if name not in functions:
        raise InputError(f"{path}: {unknown('function', name, functions)}")
    return UserFunction(f"{file}:{name}", digest, functions[name])


def load_functions(values: dict[str, Any], folder: Path) -> dict[str, Any]:
    loaded = dict(values)
    for key, value in values.items():
        try:
            loaded[key] = load_function(value, folder) if is_reference(value) else value
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return loaded
