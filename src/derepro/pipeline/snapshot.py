"""The committed snapshot in results/reference: making it, and checking a rerun against it."""

import csv
import re
import shutil
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from derepro.analysis.comparison import scorecard
from derepro.analysis.samples import read_frame
from derepro.errors import InputError
from derepro.files import digest, write_atomically
from derepro.pipeline.project import Project
from derepro.render.table_formats import markdown_table
from derepro.runs.run_file import read_run

REFERENCE = Path("results/reference")
_KEPT = ["tables/*/*/*.csv", "tables/*/*/*.md", "comparison/*.csv", "comparison/agreement.png"]
_KEPT += ["figures/iede/reconstructed/figure3.png", "figures/ede/reconstructed/figure3.png"]
_KEPT += ["tournament/*.csv", "tournament/centre_bias.png", "tournament/critical_difference.png"]
_SCORECARD = re.compile(r"(<!-- scorecard -->\n).*?(<!-- /scorecard -->)", re.DOTALL)


def scorecard_markdown(reference: Path) -> str:
    counts = scorecard(read_frame(reference / "comparison/cells.csv"))
    rows = [
        [f"`{row.paper}`", row.reading, f"{row.matches} ({row.wide_matches})"]
        + [str(count) for count in (row.close, row.differs, row.not_comparable)]
        for row in counts.itertuples()
    ]
    header = ["Paper", "Reading", "Matches (wide)", "Close", "Differs", "Not comparable"]
    return markdown_table(header, rows, labels=2)


def refresh(
    project: Project, reference: Path = REFERENCE, readme: Path = Path("README.md")
) -> None:
    """Optional targets that were not run keep their old snapshot."""
    for study in project.studies.values():
        for reading in study.readings:
            shutil.rmtree(reference / "tables" / study.name / reading, ignore_errors=True)
    for path in (path for pattern in _KEPT for path in project.results.glob(pattern)):
        name = path.relative_to(project.results)
        if name.parts[0] != "tables" or name.parts[1] in project.studies:
            write_atomically(reference / name, path.read_bytes())
    if readme.exists():
        table = scorecard_markdown(reference)
        text = _SCORECARD.sub(lambda match: match[1] + table + match[2], readme.read_text("utf-8"))
        write_atomically(readme, text)


def _rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        return list(csv.reader(file))


def _records(path: Path) -> list[dict[str, str]]:
    if not path.exists():
        raise InputError(f"{path}: not there; run snakemake first")
    header, *rows = _rows(path) or [[]]
    return [dict(zip_longest(header, row, fillvalue="")) for row in rows]


def _is_same(ours: str, theirs: str) -> bool:
    """Statistics may differ in their last bits, because NumPy's sums and logarithms vary by CPU."""
    try:
        return ours == theirs or abs(float(ours) - float(theirs)) <= 1e-9 * abs(float(theirs))
    except ValueError:
        return False


def _run_differences(results: Path, case: dict[str, str]) -> Iterator[str]:
    parts = [case[name] for name in ("paper", "stored_under", "algorithm", "function")]
    folder = results.joinpath("runs", *parts, f"d{case['dimension']}")
    paths = [folder / f"seed{seed}.json" for seed in range(1, int(case["runs"]) + 1)]
    try:
        if missing := sum(not path.exists() for path in paths):
            yield f"{folder}: {missing} of the snapshot's {len(paths)} runs are missing"
        elif (
            digest(*(read_run(path)["provenance"]["checksum"] for path in paths)) != case["digest"]
        ):
            yield f"{folder}: the settings or results of the runs differ"
    except InputError as error:
        yield str(error)


def _table_differences(ours: Path, theirs: Path) -> Iterator[str]:
    if not ours.exists():
        yield f"{ours}: missing"
        return
    rows, expected = _rows(ours), _rows(theirs)
    if [*map(len, rows)] != [*map(len, expected)]:
        yield f"{ours}: other rows or columns"
        return
    for line, (row, wanted) in enumerate(zip(rows, expected, strict=True), 1):
        for heading, field, value in zip(expected[0], row, wanted, strict=True):
            if "CPU" not in heading + "".join(wanted) and not _is_same(field, value):
                yield f"{ours}: line {line}, {heading}: {field}, not {value}"


def _record_differences(ours: Path, theirs: Path, scope: set[tuple[str, str]]) -> Iterator[str]:
    def in_scope(path: Path) -> list[dict[str, str]]:
        """In one order, however the papers were listed."""
        return [
            record
            for record in sorted(_records(path), key=lambda record: record["paper"])
            if any(record["paper"] == p and record.get("reading", r) == r for p, r in scope)
            and record.get("statistic") != "cpu"
        ]

    records, expected = in_scope(ours), in_scope(theirs)
    if len(records) != len(expected):
        yield f"{ours}: {len(records)} rows, not {len(expected)}"
        return
    for record, wanted in zip(records, expected, strict=True):
        differing = (name for name in wanted if not _is_same(record.get(name, ""), wanted[name]))
        if column := next(differing, None):
            names = ("paper", "reading", "table", "claim", "algorithm", "function", "statistic")
            place = " ".join(wanted[name] for name in names if name in wanted)
            yield f"{ours}: {place}: {column} is {record.get(column)}, not {wanted[column]}"


def verify(results: Path, reference: Path) -> tuple[list[str], list[str]]:
    """The differences, and remarks on what was compared. CPU times are never compared."""
    theirs = _records(reference / "comparison/digests.csv")
    have, want = (
        {(case["paper"], case["reading"]) for case in cases}
        for cases in (_records(results / "comparison/digests.csv"), theirs)
    )
    scope = have & want
    if not scope:
        raise InputError(f"{results}: holds no paper and reading of the snapshot in {reference}")
    cases = {
        (case["paper"], case["digest"]): case
        for case in theirs
        if (case["paper"], case["reading"]) in scope
    }
    differences = [line for case in cases.values() for line in _run_differences(results, case)]
    for paper, reading in sorted(scope):
        for table in sorted(reference.glob(f"tables/{paper}/{reading}/*.csv")):
            differences += _table_differences(results / table.relative_to(reference), table)
    for name in (f"comparison/{name}.csv" for name in ("cells", "claims", "audit")):
        differences += _record_differences(results / name, reference / name, scope)

    runs = sum(int(case["runs"]) for case in cases.values())
    remarks = [f"Compared {runs:,} runs, with their tables, verdicts, claims and audit."]
    for what, pairs in (("Not in your results", want - have), ("Not in the snapshot", have - want)):
        remarks += [f"{what}: {', '.join(map('/'.join, sorted(pairs)))}."] * bool(pairs)
    return differences, remarks
