"""What is known about each built-in objective: formula, usual range, minimiser and minimum."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum, auto

from derepro.errors import InputError, unknown


class Code(IntEnum):
    """How compiled code tells the objectives apart."""

    USER = auto()
    SPHERE = auto()
    ELLIPTIC = auto()
    HYPER_ELLIPSOID = auto()
    SCHWEFEL_1_2 = auto()
    NOISY_SCHWEFEL_1_2 = auto()
    SCHWEFEL_2_21 = auto()
    SCHWEFEL_2_22 = auto()
    NOISY_QUARTIC = auto()
    ROSENBROCK = auto()
    GRIEWANK = auto()
    ACKLEY = auto()
    ACKLEY_ONE_COSINE = auto()
    RASTRIGIN = auto()
    PENALIZED_1 = auto()
    PENALIZED_2 = auto()
    STEP = auto()
    STEP_TRUNCATED = auto()
    MOLECULAR_ENERGY = auto()
    SIX_HUMP_CAMEL = auto()


@dataclass(frozen=True)
class Builtin:
    formula: str
    latex: str
    bounds: tuple[float, float]
    pattern: tuple[float, ...] = (0.0,)  # repeated, it gives the minimiser
    minimum: Callable[[int], float] = lambda d: 0.0
    coefficient: Callable[[int, int], float] = lambda i, d: 0.0  # of coordinate i, from 1
    resolution: Callable[[int], float] = lambda d: 0.0  # the rounding error at the minimum
    min_dimension: int = 1
    max_dimension: int | None = None

    def minimiser(self, dimension: int) -> list[float]:
        return [self.pattern[j % len(self.pattern)] for j in range(dimension)]


_ROUNDING = 2 * math.ulp(1.0)  # relative to the terms that cancel
_BEST_ANGLES = (1.039195303, math.pi)


def _molecular_minimum(angles: int) -> float:
    odd, even = (
        1 + math.cos(3 * angle) + sign / math.sqrt(10.60099896 - 4.141720682 * math.cos(angle))
        for sign, angle in zip((-1, 1), _BEST_ANGLES, strict=True)
    )
    return (angles - angles // 2) * odd + angles // 2 * even


_FUNNEL = "−20 exp(−0.2 √(Σ xᵢ² / D))"
_FUNNEL_TEX = r"-20 e^{-0.2\sqrt{\sum x_i^2/D}}"

BUILTINS = {
    "sphere": Builtin("Σ xᵢ²", r"\sum x_i^2", (-100, 100)),
    "elliptic": Builtin(
        "Σ 10^(6(i−1)/(D−1)) xᵢ²",
        r"\sum (10^6)^{\frac{i-1}{D-1}} x_i^2",
        (-100, 100),
        coefficient=lambda i, d: float(1e6 ** ((i - 1) / max(d - 1, 1))),
    ),
    "hyper_ellipsoid": Builtin(
        "Σ (x₁² + … + xᵢ²)",
        r"\sum_i \sum_{j \le i} x_j^2",
        (-100, 100),
        coefficient=lambda i, d: float(d - i + 1),
    ),
    "schwefel_1_2": Builtin("Σ (x₁ + … + xᵢ)²", r"\sum_i (\sum_{j \le i} x_j)^2", (-100, 100)),
    "noisy_schwefel_1_2": Builtin(
        "Σ (x₁ + … + xᵢ)² · (1 + 0.4 |N(0,1)|)",
        r"\sum_i (\sum_{j \le i} x_j)^2 (1 + 0.4 |N(0,1)|)",
        (-100, 100),
    ),
    "schwefel_2_21": Builtin("max |xᵢ|", r"\max |x_i|", (-100, 100)),
    "schwefel_2_22": Builtin("Σ |xᵢ| + Π |xᵢ|", r"\sum |x_i| + \prod |x_i|", (-10, 10)),
    "noisy_quartic": Builtin("Σ i xᵢ⁴ + U[0,1)", r"\sum i x_i^4 + U[0,1)", (-1.28, 1.28)),
    "rosenbrock": Builtin(
        "Σ 100 (xᵢ₊₁ − xᵢ²)² + (xᵢ − 1)², i < D",
        r"\sum_{i<D} 100 (x_{i+1} - x_i^2)^2 + (x_i - 1)^2",
        (-30, 30),
        pattern=(1.0,),
        min_dimension=2,
    ),
    "griewank": Builtin(
        "Σ xᵢ² / 4000 − Π cos(xᵢ / √i) + 1",
        r"\sum x_i^2/4000 - \prod \cos(x_i/\sqrt{i}) + 1",
        (-600, 600),
        coefficient=lambda i, d: 1 / math.sqrt(i),
        resolution=lambda d: _ROUNDING,
    ),
    "ackley": Builtin(
        _FUNNEL + " − exp(Σ cos(2π xᵢ) / D) + 20 + e",
        _FUNNEL_TEX + r" - e^{\sum \cos(2\pi x_i)/D} + 20 + e",
        (-32, 32),
        resolution=lambda d: _ROUNDING * (20 + math.e),
    ),
    "ackley_one_cosine": Builtin(
        _FUNNEL + " − exp(cos(2π x_D) / D) + 20 + e",
        _FUNNEL_TEX + r" - e^{\cos(2\pi x_D)/D} + 20 + e",
        (-32, 32),
        resolution=lambda d: _ROUNDING * (20 + math.e),
        minimum=lambda d: math.e - math.exp(1 / d),
    ),
    "rastrigin": Builtin(
        "Σ xᵢ² − 10 cos(2π xᵢ) + 10",
        r"\sum x_i^2 - 10\cos(2\pi x_i) + 10",
        (-5.12, 5.12),
        resolution=lambda d: _ROUNDING * 10 * d,
    ),
    "penalized_1": Builtin(
        "π/D (10 sin²(π y₁) + Σ (yᵢ − 1)² (1 + 10 sin²(π yᵢ₊₁)) + (y_D − 1)²) + Σ u(xᵢ, 10),"
        " y = 1 + (x + 1)/4",
        r"\frac{\pi}{D} (10\sin^2 \pi y_1 + \sum (y_i-1)^2 (1 + 10\sin^2 \pi y_{i+1}) + (y_D-1)^2)"
        r" + \sum u(x_i, 10),\ y = 1 + \frac{x+1}{4}",
        (-50, 50),
        pattern=(-1.0,),
        resolution=lambda d: 2 * math.pi / d * 10 * math.sin(math.pi) ** 2,
    ),
    "penalized_2": Builtin(
        "0.1 (sin²(3π x₁) + Σ (xᵢ − 1)² (1 + sin²(3π xᵢ₊₁)) + (x_D − 1)² (1 + sin²(2π x_D)))"
        " + Σ u(xᵢ, 5)",
        r"0.1 (\sin^2 3\pi x_1 + \sum (x_i-1)^2 (1 + \sin^2 3\pi x_{i+1})"
        r" + (x_D-1)^2 (1 + \sin^2 2\pi x_D)) + \sum u(x_i, 5)",
        (-50, 50),
        pattern=(1.0,),
        resolution=lambda d: 2 * 0.1 * math.sin(3 * math.pi) ** 2,
    ),
    "step": Builtin("Σ floor(xᵢ + 0.5)²", r"\sum \lfloor x_i + 0.5 \rfloor^2", (-100, 100)),
    "step_truncated": Builtin(
        "Σ trunc(xᵢ + 0.5)²", r"\sum \mathrm{trunc}(x_i + 0.5)^2", (-100, 100)
    ),
    "molecular_energy": Builtin(
        "Σ 1 + cos(3 xᵢ) + (−1)ⁱ / √(10.60099896 − 4.141720682 cos xᵢ)",
        r"\sum 1 + \cos 3x_i + (-1)^i / \sqrt{10.60099896 - 4.141720682 \cos x_i}",
        (0, 5),
        pattern=_BEST_ANGLES,
        minimum=_molecular_minimum,
        coefficient=lambda i, d: float((-1) ** i),
    ),
    "six_hump_camel": Builtin(
        "4x₁² − 2.1x₁⁴ + x₁⁶/3 + x₁x₂ − 4x₂² + 4x₂⁴",
        r"4x_1^2 - 2.1x_1^4 + x_1^6/3 + x_1 x_2 - 4x_2^2 + 4x_2^4",
        (-5, 5),
        pattern=(0.08984201310031807, -0.7126564030207396),
        minimum=lambda d: -1.0316284534898774,
        min_dimension=2,
        max_dimension=2,
    ),
}


def builtin(name: str, dimension: int) -> Builtin:
    if name not in BUILTINS:
        raise InputError(unknown("function", name, BUILTINS))
    found = BUILTINS[name]
    if dimension < found.min_dimension:
        raise InputError(f"{name} needs at least {found.min_dimension} variables, not {dimension}")
    if dimension > (found.max_dimension or dimension):
        raise InputError(f"{name} takes at most {found.max_dimension} variables, not {dimension}")
    return found
