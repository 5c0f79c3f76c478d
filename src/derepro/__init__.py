"""Differential evolution, and the replication of four papers about it.

The names in `__all__` are the public Python interface. Submodules are internal.
"""

from derepro.api import minimize
from derepro.errors import InputError
from derepro.solve import Result

__all__ = ["InputError", "Result", "__version__", "minimize"]
__version__ = "1.0.0"
