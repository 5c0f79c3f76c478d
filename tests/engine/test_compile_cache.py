"""Where compiled code is kept, and what happens when it cannot be."""

import errno
import os

import pytest
from numba.core import caching

from derepro.engine import warm_up
from derepro.engine.core import jit


@pytest.fixture
def compile_and_call(tmp_path, monkeypatch):
    """Compiles a small entry point, whose source lies in `tmp_path`."""
    monkeypatch.setattr(os, "environ", {"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
    source = tmp_path / "small.py"
    source.write_text("def double(x):\n    return 2 * x\n")
    module = {"__name__": __name__}
    exec(compile(source.read_text(), source, "exec"), module)
    return lambda: jit.entry_point("de")(module["double"])(21)


def test_code_is_kept_in_the_engines_folder(compile_and_call, tmp_path, capsys):
    assert compile_and_call() == 42 and warm_up.is_compiled("de")
    assert capsys.readouterr().err == "" and not (tmp_path / "__pycache__").exists()


def test_without_a_folder_it_compiles_and_says_so_once(
    compile_and_call, tmp_path, capsys, monkeypatch
):
    (tmp_path / "cache").write_text("a file in the way")
    assert compile_and_call() == compile_and_call() == 42 and not warm_up.is_compiled("de")
    monkeypatch.setattr(warm_up.subprocess, "Popen", lambda *_, **__: pytest.fail("in vain"))
    warm_up.compile_apart(["de"])
    assert capsys.readouterr().err.count("NUMBA_CACHE_DIR") == 1
    assert not list(tmp_path.rglob("*.nb?"))


def test_numbas_own_fallback_is_not_taken(compile_and_call, tmp_path, capsys):
    compile_and_call()
    (inner,) = jit.cache_folder("de").iterdir()
    inner.rename(tmp_path / "old")
    inner.write_text("a file in the way")
    assert compile_and_call() == 42 and "NUMBA_CACHE_DIR" in capsys.readouterr().err
    assert not list(tmp_path.glob("__pycache__/*"))


def test_a_full_disk_costs_only_the_cache(compile_and_call, capsys, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "save", refuse)
    assert compile_and_call() == 42 and "No space left" in capsys.readouterr().err
