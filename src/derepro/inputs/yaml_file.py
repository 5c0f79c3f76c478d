"""YAML without its traps: `1e-4` is a number, `no` is a word, and no key may repeat."""

import re
from pathlib import Path
from typing import Any, ClassVar

import yaml

from derepro import limits
from derepro.errors import InputError
from derepro.inputs.text import read_text

_TAG = "tag:yaml.org,2002:"
_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+−]?\d[\d_]{0,30}",
    "float": r"[-+−]?(\d[\d_]*\.?\d*|\.\d+)([eE][-+−]?\d+)?",
    "merge": r"<<",
}


def _refuse(problem: str, mark: Any) -> yaml.YAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=mark)


class _Loader(yaml.SafeLoader):
    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {  # type: ignore[misc]
        None: [(_TAG + name, re.compile(f"(?:{form})$")) for name, form in _SCALARS.items()]
    }

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._depth = 0
        self._extents: dict[int, tuple[int, int]] = {}  # values and depth, with aliases expanded

    def compose_node(self, parent: Any, index: Any) -> Any:
        mark = self.peek_event().start_mark  # type: ignore[no-untyped-call]
        is_alias = self.check_event(yaml.AliasEvent)
        self._depth += 1
        node = super().compose_node(parent, index) if self._depth <= limits.YAML_DEPTH else None
        self._depth -= 1
        if is_alias and node is not None and id(node) not in self._extents:
            raise _refuse("an alias refers to the value that contains it", mark)
        if node is not None and not is_alias:
            self._measure(node)
        if node is None or self._depth + self._extents[id(node)][1] > limits.YAML_DEPTH:
            raise _refuse(f"nested deeper than the limit of {limits.YAML_DEPTH}", mark)
        if self._extents[id(node)][0] > limits.YAML_VALUES:
            raise _refuse(f"expands to more than the limit of {limits.YAML_VALUES:,} values", mark)
        return node

    def _measure(self, node: yaml.Node) -> None:
        children = node.value if isinstance(node, yaml.SequenceNode) else []
        if isinstance(node, yaml.MappingNode):
            _refuse_repeats([key for key, _ in node.value])
            children = [child for pair in node.value for child in pair]
        extents = [self._extents[id(child)] for child in children]
        depth = max((depth for _, depth in extents), default=0)
        self._extents[id(node)] = (1 + sum(size for size, _ in extents), 1 + depth)


def _refuse_repeats(keys: list[yaml.Node]) -> None:
    lines: dict[str, int] = {}
    for key in keys:
        if not isinstance(key, yaml.ScalarNode):
            raise _refuse("a key must be a name or a number", key.start_mark)
        if key.value in lines:
            problem = f"duplicate key {key.value!r}, first given on line {lines[key.value]}"
            raise _refuse(problem, key.start_mark)
        lines[key.value] = key.start_mark.line + 1


def _number(kind: type) -> Any:
    def construct(_loader: Any, node: yaml.Node) -> Any:
        try:
            return kind(node.value.replace("−", "-").replace("_", ""))
        except (ValueError, AttributeError):
            raise _refuse("not a number", node.start_mark) from None

    return construct


def _refuse_tag(_loader: Any, node: yaml.Node) -> Any:
    raise _refuse(f"the tag {node.tag} has no use here", node.start_mark)


_Loader.add_constructor(_TAG + "int", _number(int))  # 010 is ten, not eight
_Loader.add_constructor(_TAG + "float", _number(float))
for _name in ("binary", "timestamp", "set", "omap", "pairs"):
    _Loader.add_constructor(_TAG + _name, _refuse_tag)


def parse_yaml(text: str, place: str) -> Any:
    try:
        return yaml.load(text.replace("\u00a0", " "), _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        raise InputError(f"{place}: line {line}: {error.problem}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{place}: {str(error).splitlines()[0]}") from None


def read_mapping(path: Path) -> dict[Any, Any]:
    content = parse_yaml(read_text(path), str(path))
    if content is not None and not isinstance(content, dict):
        raise InputError(f"{path}: expected lines of the form `key: value`")
    return content or {}
