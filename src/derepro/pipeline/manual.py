"""The parts of the README and the manual that quote results. Each lies between two comments,
`<!-- name -->` and `<!-- /name -->`, and is written from the snapshot."""

import json
import re
from pathlib import Path
from typing import Any

from derepro.analysis.calibration import rates
from derepro.analysis.comparison import scorecard
from derepro.analysis.samples import read_frame
from derepro.files import write_atomically
from derepro.papers.outputs import title
from derepro.papers.paper import Paper
from derepro.pipeline.project import LANDMARKS, Project
from derepro.render.escape import markdown
from derepro.render.findings import listed
from derepro.render.numbers import short
from derepro.render.summary import read_findings
from derepro.render.table_formats import markdown_table
from derepro.render.terminal import MARKS, conclusion_text, p_value
from derepro.search.text import choice_lines, fit_sentence, group_title

_BLOCK = re.compile(r"(<!-- (\w+)(?: (\w+))? -->\n).*?(<!-- /\2 -->)", re.DOTALL)
_TOURNAMENT_ROWS = 8


def _table(header: list[str], rows: Any, labels: int) -> str:
    return markdown_table(header, [[markdown(str(field)) for field in row] for row in rows], labels)


class Blocks:
    """A public method for each name. Some take a paper's name."""

    def __init__(self, project: Project, reference: Path) -> None:
        self._project, self._reference = project, reference

    def _paper(self, name: str) -> Paper:
        return (self._project.studies.get(name) or self._project.landmarks().studies[name]).paper

    def _short_name(self, name: str) -> str:
        """Two landmarks have the same authors, so they go by their year too."""
        authors = self._paper(name).file.authors or name
        return authors if name in self._project.studies else f"{authors} {name[-4:]}"

    def _frame(self, file: str, paper: str = "") -> Any:
        is_landmark = paper and paper not in self._project.studies
        frame = read_frame(
            self._reference / (LANDMARKS if is_landmark else "") / f"comparison/{file}.csv"
        )
        return frame[frame.paper == paper] if paper else frame

    def findings(self, folder: str = "") -> str:
        rows = read_findings(self._reference / folder).values()
        return "".join(f"- **{markdown(r['citation'])}.** {markdown(r['text'])}\n" for r in rows)

    def scorecard(self, folder: str = "") -> str:
        cells, algorithms = (
            read_frame(self._reference / folder / f"comparison/{name}.csv")
            for name in ("cells", "algorithms")
        )
        rows = []
        for row in scorecard(cells).itertuples():
            own = algorithms[(algorithms.paper == row.paper) & (algorithms.reading == row.reading)]
            judged = (
                f"{(own.verdict == 'consistent').sum()} of {(own.verdict != 'uninformative').sum()}"
            )
            counts = [f"{row.matches} ({row.wide_matches})", row.close, row.differs]
            rows.append([self._short_name(row.paper), row.reading, judged, *counts])
        header = ["Paper", "Reading", "Consistent", "Values match (wide)", "Close", "Differ"]
        return _table(header, rows, 2)

    def yardstick(self) -> str:
        cells, algorithms = (
            read_frame(self._reference / LANDMARKS / f"comparison/{name}.csv")
            for name in ("cells", "algorithms")
        )
        shares = [
            f"{r.matches / (r.values - r.not_comparable):.0%} for {self._short_name(r.paper)}"
            for r in scorecard(cells).itertuples()
        ]
        judged = algorithms.verdict[algorithms.verdict != "uninformative"]
        return (
            f"As written, the share of values that match is {listed(shares)}. Of {len(judged)}"
            f" verdicts on algorithms, {(judged == 'consistent').sum()} are consistent.\n"
        )

    def calibration(self) -> str:
        found = rates(self._frame("calibration"), self._frame("calibration_algorithms"))
        rows = [[text, f"{total:,}", f"{part / total:.1%}"] for text, part, total in found]
        return _table(["Of", "Number", "Share"], rows, 1)

    def recovery(self) -> str:
        counts = read_frame(self._reference / "recovery.csv").set_index("space")
        counts.loc["all"] = counts.sum()
        pairs = [("true_is_plausible", "tables"), ("identified", "choices")]
        pairs += [("identified_wrongly", "identified"), ("swarm_is_plausible", "swarms")]
        rows = [
            [
                space,
                *(
                    f"{row[part]} of {row[total]} ({row[part] / row[total]:.0%})"
                    for part, total in pairs
                ),
            ]
            for space, row in counts.iterrows()
        ]
        header = ["Space", "True reading plausible", "Choices identified", "Of those, wrong"]
        return _table([*header, "A swarm's table fits"], rows, 1)

    def algorithms(self, name: str) -> str:
        paper, frame = self._paper(name), self._frame("algorithms", name)
        readings = list(frame.reading.unique())
        rows = [
            [title("table", table), paper.label("algorithm", algorithm)]
            + [f"{MARKS[r.verdict]} {r.verdict} {p_value(r.p)}" for r in own.itertuples()]
            for (table, algorithm), own in frame.groupby(["table", "algorithm"], sort=False)
        ]
        return _table(
            ["Table", "Algorithm", *map(str.capitalize, readings)], rows, 2 + len(readings)
        )

    def claims(self, name: str) -> str:
        claims = self._frame("claims", name).drop_duplicates("claim")
        rows = [[c.text, conclusion_text(c.conclusion, c.reason)] for c in claims.itertuples()]
        return _table(["Claim", "Conclusion"], rows, 2)

    def search(self, name: str) -> str:
        paper, lines = self._paper(name), []
        summary = json.loads((self._reference / "search" / name / "summary.json").read_bytes())
        for group in summary["groups"]:
            heading = group_title(group, lambda each: paper.label("algorithm", each))
            said = "; ".join(f"`{choice}` {markdown(text)}" for choice, text in choice_lines(group))
            lines.append(
                f"- **{markdown(heading)}.** {fit_sentence(group)}{said and f' {said}.'}\n"
            )
        return "".join(lines)

    def ablation(self, name: str) -> str:
        readings = self._paper(name).file.readings
        rows = [
            [readings[r.reading][r.change].what, r.values, r.matches_with, r.matches_without]
            for r in self._frame("ablation", name).itertuples()
        ]
        return _table(["Change", "Values it affects", "Match with it", "Without"], rows, 1)

    def tournament(self) -> str:
        ranks, cases, tests = (
            read_frame(self._reference / f"tournament/{name}.csv")
            for name in ("ranks", "cases", "friedman")
        )
        solved, variants = cases.groupby(["algorithm", "variant"]).successes.sum(), [*tests.variant]
        shown = ranks[
            (ranks.index < _TOURNAMENT_ROWS) | ranks.centre_biased | (ranks.algorithm == "de")
        ]
        rows = [
            [row["label"], *(solved[row["algorithm"], variant] for variant in variants)]
            + [f"{row[variant]:.1f}" for variant in variants]
            + [short(row["shift_ratio"], 2)]
            for row in shown.to_dict("records")
        ]
        size = tests.iloc[0]
        header = [
            "Algorithm",
            f"Solved of {size.functions * size.runs}: {variants[0]}",
            *variants[1:],
        ]
        header += [f"Mean rank: {variants[0]}", *variants[1:], "Shifted / plain error"]
        return (
            f"{_table(header, rows, 1)}\nThese are the best of {len(ranks)} entrants on the"
            f" shifted functions, plain DE, and any with a centre bias. Friedman's p is at most"
            f" {tests.friedman_p.max():.2g}, and the critical difference of ranks is"
            f" {size.critical_difference:.1f}.\n"
        )


def rewritten(page: Path, blocks: Blocks) -> str:
    def fill(match: re.Match[str]) -> str:
        if not hasattr(blocks, match[2]):
            return match[0]
        return f"{match[1]}{getattr(blocks, match[2])(*filter(None, [match[3]]))}{match[4]}"

    return _BLOCK.sub(fill, page.read_text("utf-8"))


def pages(root: Path = Path()) -> list[Path]:
    return [*root.glob("README.md"), *sorted(root.glob("docs/**/*.md"))]


def refresh_manual(project: Project, reference: Path) -> None:
    blocks = Blocks(project, reference)
    for page in pages():
        if (text := rewritten(page, blocks)) != page.read_text("utf-8"):
            write_atomically(page, text)
