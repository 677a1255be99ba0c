"""From a table to numbers: the steps of choosing and scaling, with all that was assumed."""

from dataclasses import dataclass

from randgui.engine.reading.numbers import Numbers
from randgui.engine.reading.options import MOST_NUMBERS, ReadOptions, too_many
from randgui.engine.reading.scale.infer import by_number, infer_scale
from randgui.engine.reading.series import draws
from randgui.engine.reading.series.choosing import Choice, choose, notices_of
from randgui.engine.reading.series.roles import FOLLOWS_U
from randgui.engine.reading.series.totals import summaries_at_the_end
from randgui.engine.reading.table.table import Table, Values, is_whole
from randgui.engine.sources.contract import Remark
from randgui.engine.support.errors import InputError, quoted

_STATES = 200


@dataclass(frozen=True, eq=False)
class Reading:
    """As far as reading got. It has either numbers or a problem."""

    table: Table | None = None
    choice: Choice | None = None
    numbers: Numbers | None = None
    problem: InputError | None = None

    def or_raise(self, title: str) -> Numbers:
        if problem := self.problem:
            raise type(problem)(f"{quoted(title)}: {problem}") from problem
        assert self.numbers is not None
        return self.numbers

    @classmethod
    def of(cls, title: str, table: Table, options: ReadOptions) -> "Reading":
        choice = None
        try:
            choice = choose(table, options.column)
            return cls(table, choice, _numbers(title, table, choice, options))
        except InputError as error:
            return cls(table, choice, problem=error)


def _numbers(title: str, table: Table, choice: Choice, options: ReadOptions) -> Numbers:
    several = len(choice.columns) > 1 and len(table.cells) > 1
    by_columns = several and (options.order or table.guesses.get("order")) == "columns"
    written = table.take(choice.columns, by_columns=by_columns)
    notices = [*table.notices, *notices_of(table, choice)]
    if by_columns and not options.order:
        notices.append(Remark("Read down the columns, as MATLAB fills them."))
    if not len(written):
        raise InputError("the chosen columns hold no numbers", "column")
    if len(written) > MOST_NUMBERS and not options.first:
        raise too_many("it")
    skipped = 1 if _opens_with_its_count(written, table) else 0
    if skipped:
        notices.append("The first number only counts the rest, and is left out.")
    width, draw_size = len(choice.columns), 1
    in_rows = not by_columns and len(written) == len(table.cells) * width
    written = written[skipped:]
    if in_rows and not skipped and table.complete and table.line_of:
        for what in summaries_at_the_end(written.reshape(-1, width)):
            written = written[:-width]
            where = table.line_of(len(written) // width)
            notices.append(f"Left out: {where} is the {what} of the numbers above it.")
    values = written
    if several and in_rows and not skipped:
        values, draw_size = _heed_draws(written.reshape(-1, width), notices)
    if draws.is_a_permutation(values):
        notices.append(
            "Each value occurs just once, as in a shuffle or in one whole period of a generator. "
            "Independent draws would repeat, and the tests will say so."
        )

    def place(index: int) -> str:
        return by_number(index) if by_columns else table.place_of(choice.columns, index + skipped)

    scale, assumed = infer_scale(values, options, table.whole_range, place)
    wanted = options.wanted()
    cut = bool(wanted and not table.endless and (wanted < len(values) or not table.complete))
    if wanted and cut:
        notices.append(f"Only the first {min(wanted, len(values)):,} numbers are used.")
    said, states = (*notices, *assumed), _states_beside(table, choice)
    return Numbers(title, written[:wanted], values[:wanted], scale, said, draw_size, states, cut)


def _states_beside(table: Table, choice: Choice) -> Values | None:
    """The first of the whole numbers that the chosen u were made from, if a column has them."""
    role = f"{FOLLOWS_U} {choice.columns[0] + 1}"
    for column in (c for c, why in choice.left_out.items() if why == role):
        excess = None if table.excess is None else table.excess[:_STATES]
        states = Table(table.cells[:_STATES], excess).take([column])
        if len(choice.columns) == 1 and is_whole(states):
            return states
    return None


def _opens_with_its_count(values: Values, table: Table) -> bool:
    if len(values) <= 20 or values[0] != len(values) - 1 or not table.line_of:
        return False
    return bool(values[1:].max() <= 1 or values[1:].max() < values[0] / 2)


def _heed_draws(rows: Values, notices: list[str]) -> tuple[Values, int]:
    """The numbers to use, and how many at a time were drawn without replacement."""
    if runs := draws.sorted_runs(rows[:5000].astype(float)):
        what = "Each row" if len(runs[0]) == rows.shape[1] else "Part of each row"
        notices.append(f"{what} is sorted, which hides the order of its draws, so it is shuffled.")
        rows = draws.unsorted(rows, runs)
    if not draws.are_without_replacement(rows):
        return rows.ravel(), 1
    notices.append(
        "No row holds a number twice, as in a lottery. The tests allow for that, by drawing "
        "from each row again with replacement."
    )
    return rows.ravel(), rows.shape[1]
