"""The one exception for bad input, and the wording of its messages."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator


class InputError(ValueError):
    """A fault in what the user supplied. The message names the place and the cause."""


def unknown(kind: str, name: object, known: Iterable[object]) -> str:
    """Say that `name` is not among `known`, and suggest the nearest."""
    choices = {str(choice).lower(): str(choice) for choice in known}
    nearest = get_close_matches(str(name).lower(), choices, n=1, cutoff=0.5)
    if nearest:
        return f"unknown {kind} {name!r}; did you mean {choices[nearest[0]]!r}?"
    return f"unknown {kind} {name!r}; choose from: {', '.join(choices.values()) or 'none'}"


def require_known(kind: str, names: Iterable[object], known: Iterable[object], place: str) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            raise InputError(f"{place}: {unknown(kind, name, known)}")


def describe(error: ValidationError) -> str:
    """Condense pydantic's report to one `key.path: cause` clause per fault."""
    clauses = []
    for fault in error.errors():
        cause = fault["msg"].removeprefix("Value error, ")
        if fault["type"] == "literal_error":
            expected = fault["ctx"]["expected"].replace(" or ", ", ").split(", ")
            cause = unknown("value", fault["input"], [each.strip("'") for each in expected])
        elif fault["type"] not in ("value_error", "missing"):
            cause += f" (got {fault['input']!r:.60})"
        place = ".".join(str(part) for part in fault["loc"] if part != "[key]")
        clauses.append(f"{place}: {cause}" if place else cause)
    return "; ".join(clauses[:5])


class Model(BaseModel):
    """A frozen model that refuses unknown keys and suggests the nearest known one."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_misread_keys(cls, given: Any) -> Any:
        for key, value in given.items() if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise ValueError(unknown("key", key, cls.model_fields))
            annotation = cls.model_fields[key].annotation
            if isinstance(value, bool) and bool not in (annotation, *get_args(annotation)):
                raise ValueError(f"{key}: cannot be true or false")
        return given

    @classmethod
    def parse(cls, given: Any, place: str = "") -> Self:
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            raise InputError(f"{place}: {describe(error)}" if place else describe(error)) from None
