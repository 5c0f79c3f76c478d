"""Undoing what a user's code does to the process, so that the next run starts afresh."""

import ctypes
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any


def flush_output() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
    ctypes.CDLL(None).fflush(None)


@contextmanager
def printing_to(descriptor: int) -> Iterator[None]:
    """Divert standard output, that of C code and child processes too."""
    flush_output()
    saved = os.dup(1)
    os.dup2(descriptor, 1)
    try:
        yield
    finally:
        flush_output()
        os.dup2(saved, 1)
        os.close(saved)


class Sandbox:
    """Inside, the user's modules can be imported. Leaving forgets them, and restores the working
    directory, the environment and the signal handlers. It is no guard against malice."""

    def __init__(self) -> None:
        self.files: dict[Path, ModuleType] = {}  # those that a paper names
        self._folders: list[Path] = []
        self._places: dict[str, Path] = {}

    def __enter__(self) -> "Sandbox":
        self._modules, self._path = dict(sys.modules), list(sys.path)
        self.directory, self._environment = Path.cwd(), dict(os.environ)
        self._handlers = {number: signal.getsignal(number) for number in signal.valid_signals()}
        self._streams = sys.stdout, sys.stderr
        # Cached bytecode can outlive a quick edit.
        self._wrote_no_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
        sys.meta_path.insert(0, self)
        return self

    def open(self, folders: list[Path], places: dict[str, Path]) -> None:
        """Only the modules in `places` take precedence over installed ones of the same name."""
        self._folders += folders
        sys.path += map(str, folders)
        self._forget({name for name, place in places.items() if self._places.get(name) != place})
        self._places |= places

    def find_spec(self, name: str, *_: Any, **__: Any) -> ModuleSpec | None:
        place = self._places.get(name)
        return PathFinder.find_spec(name, [str(place.parent)]) if place else None

    def _forget(self, packages: set[str]) -> None:
        for name in list(sys.modules) if packages else []:
            if name.partition(".")[0] in packages:
                del sys.modules[name]

    def _is_the_users(self, name: str) -> bool:
        file = Path(getattr(sys.modules[name], "__dict__", {}).get("__file__") or "")
        is_installed = {"site-packages", "dist-packages"} & {*file.parts}
        if is_installed or name in sys.stdlib_module_names or name == "derepro":
            return False
        return file.suffix == ".py" and any(map(file.is_relative_to, self._folders))

    def __exit__(self, *_: Any) -> None:
        new = [name for name in sys.modules.keys() - self._modules.keys() if "." not in name]
        self._forget({*self._places, *filter(self._is_the_users, new)})
        sys.modules.update(self._modules)
        sys.meta_path.remove(self)
        sys.path[:], sys.dont_write_bytecode = self._path, self._wrote_no_bytecode
        sys.stdout, sys.stderr = self._streams
        os.chdir(self.directory)
        if dict(os.environ) != self._environment:
            os.environ.clear()
            os.environ.update(self._environment)
        if threading.current_thread() is threading.main_thread():
            for number, handler in self._handlers.items():
                if handler is not None and signal.getsignal(number) != handler:
                    signal.signal(number, handler)
