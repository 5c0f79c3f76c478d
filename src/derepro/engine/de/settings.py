"""The settings of a DE: which operators it combines, and their parameters."""

from collections.abc import Callable
from enum import IntEnum, auto
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from derepro.engine.core.progress import Settings
from derepro.engine.de.rules import Constant, Control, Rule, SelfAdaptive
from derepro.errors import unknown


class Mutation(IntEnum):
    RAND_1 = auto()
    BEST_1 = auto()
    CURRENT_TO_PBEST = auto()
    WEIGHTED_BEST = auto()
    ONE_FORCE = auto()
    TWO_FORCES = auto()
    AFFINE_DONOR = auto()
    CONVEX_DONOR = auto()


class Crossover(IntEnum):
    BINOMIAL = auto()
    POPULATION_INDEX = auto()
    OWN_INDEX = auto()
    ALL_BUT_OWN_INDEX = auto()


class Repair(IntEnum):
    REDRAW = auto()
    CLIP = auto()
    MIDPOINT = auto()
    REFLECT = auto()
    RESAMPLE = auto()
    NONE = auto()


def _one_of(operators: type[IntEnum]) -> PlainValidator:
    names = [operator.name.lower() for operator in operators]

    def read(given: Any) -> Any:
        if callable(given) or given in names:
            return given
        raise ValueError(unknown(operators.__name__.lower(), given, names))

    return PlainValidator(read)


Operator = str | Callable[..., Any]
_AS_TEXT = PlainSerializer(str)
_OTHERS_NEEDED = {"weighted_best": 1, "best_1": 2, "current_to_pbest": 2}


class DESettings(Settings):
    mutation: Annotated[Operator, _one_of(Mutation), _AS_TEXT] = "rand_1"
    crossover: Annotated[Operator, _one_of(Crossover), _AS_TEXT] = "binomial"
    repair: Annotated[Operator, _one_of(Repair), _AS_TEXT] = "redraw"
    updating: Literal["deferred", "immediate"] = "deferred"
    ties: Literal["trial", "parent"] = "trial"
    F: Control = Constant(value=0.5)
    CR: Control = Constant(value=0.9)
    W: Control = Constant(value=1.0)
    K: Control = Constant(value=0.5)
    evaluate_mutants: bool = False
    donor_rate: float = Field(default=0.1, ge=0, le=1)
    p: float = Field(default=0.05, gt=0, le=1)
    random_p: bool = False
    archive: float = Field(default=0.0, ge=0, le=10)
    final_population: int | None = Field(default=None, ge=1)

    @property
    def controls(self) -> dict[str, Control]:
        return {"F": self.F, "CR": self.CR, "W": self.W, "K": self.K}

    @property
    def evaluations_per_generation(self) -> int:
        return self.population * (2 if self.evaluate_mutants else 1)

    @property
    def smallest_population(self) -> int:
        """The target, plus the distinct others that the operators draw."""
        if any(isinstance(rule, SelfAdaptive) for rule in self.controls.values()):
            return 4
        return 1 if callable(self.mutation) else 1 + _OTHERS_NEEDED.get(self.mutation, 3)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key in ("population", "final_population"):
            if (getattr(self, key) or self.population) < self.smallest_population:
                raise ValueError(
                    f"{key}: {getattr(self, key)} is too small; mutation {self.mutation}"
                    f" with these rules needs at least {self.smallest_population}"
                )
        if (self.final_population or 0) > self.population:
            raise ValueError("final_population: cannot exceed population")
        if callable(self.mutation) and self.repair == "resample":
            raise ValueError("repair: resample works only with a built-in mutation")
        for key, rule in self.controls.items():
            top = 1 if key == "CR" else 2
            for level in rule.levels if isinstance(rule, Rule) else ():
                if not 0 <= getattr(rule, level) <= top:
                    raise ValueError(f"{key}: {getattr(rule, level):g} is outside [0, {top}]")
        return self
