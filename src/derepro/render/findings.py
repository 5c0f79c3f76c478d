"""What was found about a paper, in a few plain sentences made from the results."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from derepro.papers.paper import Paper

_AUDIT = {
    "summary_of_runs": "at odds with the printed runs",
    "total_of_parts": "not the sum of the parts",
    "rate_of_inputs": "not the rate of the printed counts",
    "impossible_deviation": "too large a deviation for the mean",
    "impossible_count": "impossible as a count",
    "outside_extremes": "outside the printed extremes",
    "below_minimum": "below the minimum",
    "beyond_budget": "beyond the stated budget",
    "beyond_threshold": "above the stated threshold",
    "definition": "wrong in a function's definition",
    "wrong_minimum": "a minimum that our runs go below",
}
BASES = {
    "search": "after a search of readings",
    "snapshot": "after the snapshot's search of readings",
    "reduced search": "after a reduced search of readings",
    "readings at hand": "without a search, on the readings at hand that fit",
}


def listed(names: Iterable[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def citation(paper: Paper) -> str:
    return ", ".join(filter(None, [paper.file.authors, f"“{paper.file.title}”"]))


def standing(verdicts: Iterable[str]) -> str:
    """Of an algorithm, from its verdict in each table."""
    found = set(verdicts) - {"uninformative"}
    if len(found) != 1:
        return "partly" if found else "untold"
    return "reproduces" if found == {"consistent"} else "fails"


def _standings(paper: Paper, rows: Any) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {"reproduces": [], "partly": [], "fails": [], "untold": []}
    for name, own in rows.groupby("algorithm", sort=False):
        groups[standing(own.verdict)].append(paper.label("algorithm", name))
    return groups


def _clauses(groups: dict[str, list[str]], total: int) -> str:
    verbs = {
        "reproduces": ("reproduces", "reproduce"),
        "partly": ("reproduces in part", "reproduce in part"),
        "fails": ("does not reproduce", "do not reproduce"),
        "untold": ("cannot be judged from the tables",) * 2,
    }
    if total > 1 and len(groups["fails"]) == total:
        return f"none of the {total} algorithms reproduces"
    if total > 1 and len(groups["reproduces"]) == total:
        return f"all {total} algorithms reproduce"
    clauses = (
        f"{listed(names)} {verbs[kind][len(names) > 1]}" for kind, names in groups.items() if names
    )
    return "; ".join(clauses)


def _as_clause(sentence: str) -> str:
    """Only these words lose their capital, since any other may be a name."""
    is_common = sentence.partition(" ")[0] in ("A", "An", "The", "One", "Two", "Three", "Each")
    return (sentence[:1].lower() + sentence[1:] if is_common else sentence).rstrip(".")


def _what_reproduces(paper: Paper, algorithms: Any) -> str:
    by_reading = dict(list(algorithms.groupby("reading", sort=False)))
    best = max(by_reading, key=lambda name: (by_reading[name].verdict == "consistent").sum())
    total = algorithms.algorithm.nunique()
    clauses = _clauses(_standings(paper, by_reading[best]), total)
    if best == paper.first_reading:
        return f"As the text describes {'them' if total > 1 else 'it'}, {clauses}."
    changes = [_as_clause(each.what) for each in paper.file.readings[best].values()]
    lead = f"With {counted(len(changes), 'change')} to the text ({'; '.join(changes)}), {clauses}"
    if paper.first_reading not in by_reading:
        return f"{lead}."
    plain = len(_standings(paper, by_reading[paper.first_reading])["reproduces"])
    return f"{lead} (as written, {plain or 'none'} of {total})."


def _claims(claims: Any) -> str:
    claims = claims.drop_duplicates("claim").fillna({"reason": ""})
    clauses = []
    for conclusion in ("holds", "depends", "fails"):
        for reason, rows in claims[claims.conclusion == conclusion].groupby("reason", sort=False):
            texts = listed([f"“{text.rstrip('.')}”" for text in rows.text])
            verb = conclusion if len(rows) == 1 else conclusion.removesuffix("s")
            clauses.append(f"{texts} {verb}{f' on {reason}' if reason else ''}")
    for reason, rows in claims[claims.conclusion == "untested"].groupby("reason", sort=False):
        verb = "is" if len(rows) == 1 else "are"
        clauses.append(f"{counted(len(rows), 'claim')} {verb} untested ({reason})")
    basis = BASES[claims.basis.iloc[0]]
    return f"{basis[0].upper()}{basis[1:]}, {'; '.join(clauses)}."


def _audit(audit: Any) -> str:
    if not len(audit):
        return "No printed value contradicts another."
    rules = Counter(audit.rule).most_common()
    counts = "; ".join(f"{count} {_AUDIT[rule]}" for rule, count in rules)
    if len(rules) == 1:
        counts = _AUDIT[rules[0][0]]
    return f"The audit questions {counted(len(audit), 'printed value')}: {counts}."


def findings(paper: Paper, frames: dict[str, Any]) -> str:
    algorithms, claims, audit = (
        frames[name][frames[name].paper == paper.name] for name in ("algorithms", "claims", "audit")
    )
    has_print = len(algorithms) > 0
    sentences = [_what_reproduces(paper, algorithms) if has_print else "It has no published table."]
    if len(claims):
        sentences.append(_claims(claims))
    if has_print or len(audit):
        sentences.append(_audit(audit))
    return " ".join(sentences)
