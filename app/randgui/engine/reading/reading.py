"""From a table to the numbers of one series, with all that was assumed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from randgui.engine.reading.numbers import Numbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import Advice, Clue, UnclearColumns, about
from randgui.engine.reading.scale.infer import by_number, infer_scale
from randgui.engine.reading.scale.scale import RankScale
from randgui.engine.reading.series import draws
from randgui.engine.reading.series.columns import as_ranges, in_words, named_columns
from randgui.engine.reading.series.derived import is_unit
from randgui.engine.reading.series.events import gaps_between
from randgui.engine.reading.series.survey import Series, Survey, survey, unclear
from randgui.engine.reading.series.totals import opens_with_its_count, summaries_at_the_end
from randgui.engine.reading.table.table import Table, Values, is_whole
from randgui.engine.sources.contract import Columns, OneTimeNotice
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.notation import counted

_STATES = 200  # enough to find the generator that made them
_MOST_NAMED = 12  # columns in one notice
_MOST_COMPARED = 60  # columns; a wider table is only a way of printing a list


@dataclass(frozen=True, eq=False)
class Reading:
    """The result of reading a file, as far as it got: either numbers or a problem."""

    table: Table | None = None
    survey: Survey | None = None
    series: Series | None = None  # the one that is read
    numbers: Numbers | None = None
    problem: InputError | None = None

    def or_raise(self, title: str) -> Numbers:
        if problem := self.problem:
            error = about(quoted(title), problem)
            if isinstance(error, UnclearColumns):
                error.title = title
            raise error from problem
        assert self.numbers is not None
        return self.numbers

    @classmethod
    def of(cls, title: str, table: Table, options: ReadOptions) -> "Reading":
        found = series = None
        try:
            if options.column.strip():
                found = Survey([Series(named_columns(table, options.column))])
            else:
                found = survey(table)
            if (series := found.favourite) is None:
                raise unclear(table, found)
            return cls(table, found, series, _numbers(title, table, found, options))
        except InputError as error:
            return cls(table, found, series, problem=error)

    @property
    def choices(self) -> list[tuple[str, dict[str, str]]]:
        """The name of each series, and the options that choose it. One alone needs neither."""
        if self.table is None or self.survey is None or len(self.survey.series) == 1:
            return [("", {})]
        return [
            (
                in_words(self.table, one.columns),
                {
                    "column": as_ranges(one.columns),
                    **({"uneven": "allowed"} if one.doubtful else {}),
                },
            )
            for one in self.survey.series
        ]

    @property
    def left_out(self) -> list[str]:
        return _left_out(self.table, self.survey) if self.table and self.survey else []

    @property
    def left_out_notice(self) -> list[str]:
        return _as_a_notice(self.left_out)


def _as_a_notice(reasons: list[str]) -> list[str]:
    return [f"Left out: {'; '.join(reasons[:_MOST_NAMED])}."] if reasons else []


def _left_out(table: Table, found: Survey) -> list[str]:
    return [f"column {table.name(number)} {why}" for number, why in found.left_out.items()]


def _numbers(title: str, table: Table, found: Survey, options: ReadOptions) -> Numbers:
    columns = found.series[0].columns
    several = len(columns) > 1 and len(table.cells) > 1
    by_columns = several and (options.order or table.guesses.get("order")) == "columns"
    written = table.take(columns, by_columns=by_columns)
    notices = [*table.notices, *_choice_in_words(table, found)]
    if by_columns and not options.order:
        notices.append(OneTimeNotice("Read down the columns, as MATLAB fills them."))
    if not len(written):
        raise InputError(table.missing or "the chosen columns hold no numbers", "column")
    skipped = int(table.line_of is not None and opens_with_its_count(written))
    in_rows = not (by_columns or skipped) and len(written) == len(table.cells) * len(columns)
    if skipped:
        written = written[1:]
        notices.append("The first number only says how many follow, so it is left out.")
    if in_rows and table.complete and table.line_of:
        for what in summaries_at_the_end(written.reshape(-1, len(columns))):
            written = written[: -len(columns)]
            where = table.line_of(len(written) // len(columns))
            notices.append(f"Left out: {where} is the {what} of the numbers above it.")
    gaps = None if several or table.endless or options.as_they_stand else gaps_between(written)
    if gaps is not None:
        written = gaps
        fact = (
            "The numbers only rise, so they are taken as times of events, and their gaps are used."
        )
        notices.append(Advice.on_law(fact, "To use them as they stand", "uniform"))
    values, draw_size = written, 1
    if several and in_rows:
        values, draw_size = _heed_draws(written.reshape(-1, len(columns)), notices)
    if draws.is_a_permutation(values):
        once = "Each value occurs just once, as in a shuffle or in one whole period of a generator."
        fact = f"{once} Independent draws would repeat, and the tests will say so."
        notices.append(Clue(fact, brief=once))

    def place(index: int) -> str:
        return by_number(index) if by_columns else table.place_of(columns, index + skipped)

    stated = table.whole_range if gaps is None else None
    if draw_size > 1 and values.max().item() - values.min().item() + 1 == draw_size:
        stated = int(values.min()), int(values.max())  # a shuffle holds all of its items
    scale, assumed = infer_scale(values, options, stated, place)
    wanted = options.wanted()
    if wanted and isinstance(scale, RankScale):
        wanted = min(wanted, len(scale.ranks))
    cut = bool(wanted and not table.endless and (wanted < len(values) or not table.complete))
    if wanted and cut:
        notices.append(f"Only the first {min(wanted, len(values)):,} numbers are used.")
    numbers = Numbers(
        title,
        written[:wanted],
        values[:wanted],
        scale,
        (*notices, *assumed),
        draw_size,
        _states_beside(table, found),
        symbols=table.coded[columns[0]].symbols if columns[0] in table.coded else (),
        cut_short=cut,
        doubtful=found.series[0].doubtful or bool(options.uneven),
        gaps=gaps is not None,
    )
    in_place = (
        draw_size == 1 and np.may_share_memory(values, written) and not (by_columns or skipped)
    )
    if several and in_place and len(columns) <= _MOST_COMPARED:
        names = tuple(map(table.name, columns))
        return replace(numbers, columns=Columns(names, partial(table.columns_of, columns)))
    return numbers


def _choice_in_words(table: Table, found: Survey) -> list[str]:
    chosen, *others = found.series
    notices = _as_a_notice(_left_out(table, found))
    if table.width > 1 and len(table.cells) > 1:
        notices.append(OneTimeNotice(f"Read from {in_words(table, chosen.columns)}."))
    if rest := "; ".join(in_words(table, series.columns) for series in others[:_MOST_NAMED]):
        notices.append(Advice(f"Not used here: {rest}.", " --column chooses another series."))
    codings = dict.fromkeys(table.coded[c] for c in chosen.columns if c in table.coded)
    notices += (OneTimeNotice(coding.notice) for coding in codings)
    return notices + _holes(table, chosen.columns)


def _holes(table: Table, columns: Sequence[int]) -> list[str]:
    """A notice of empty cells before a row's last number, or in all of a row's chosen columns."""
    if not table.line_of or not table.has_holes:
        return []
    present = np.isfinite(table.cells)[:, list(columns)]
    before_a_number = np.logical_or.accumulate(present[:, ::-1], axis=1)[:, ::-1]
    holes, used = before_a_number & ~present, before_a_number[:, 0]
    # Rows above a series and below it only belong to longer ones.
    within = np.logical_or.accumulate(used) & np.logical_or.accumulate(used[::-1])[::-1]
    holes[:, 0] |= within & ~used
    if not holes.any():
        return []
    first = table.line_of(int(holes.any(axis=1).argmax()))
    return [f"{counted(int(holes.sum()), 'empty cell')} passed over, the first on {first}."]


def _states_beside(table: Table, found: Survey) -> Values | None:
    """The first of the whole numbers that the chosen u were made from, if a column has them."""
    chosen = tuple(found.series[0].columns)
    excess = None if table.excess is None else table.excess[:_STATES]
    start = Table(table.cells[:_STATES], excess)
    if len(chosen) == 1 and is_unit(start.cells[:, chosen[0]].astype(float)):
        beside = (start.take([n]) for n, how in found.derived.items() if how.sources == chosen)
        return max(filter(is_whole, beside), key=np.ptp, default=None)
    return None


def _heed_draws(rows: Values, notices: list[str]) -> tuple[Values, int]:
    """The numbers to use, and how many at a time were drawn without replacement."""
    if runs := draws.sorted_runs(rows):
        what = "Each row" if len(runs[0]) == rows.shape[1] else "Part of each row"
        notices.append(f"{what} is sorted, so randgui shuffles it before testing.")
        rows = draws.unsorted(rows, runs)
    if not draws.are_without_replacement(rows, shown_sorted=bool(runs)):
        return rows.ravel(), 1
    notices.append("No row holds a number twice, so they are tested as shuffles or lottery draws.")
    return rows.ravel(), rows.shape[1]
