"""Reads content as if it were a file."""

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery import BATTERY
from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.series.survey import survey
from randgui.engine.reading.unpack.kinds import read_table


def numbers_of(content, **options):
    content, options = (
        content.encode() if isinstance(content, str) else content,
        ReadOptions(**options),
    )
    table = read_table(Inflow.of(content), options.for_table())
    return Reading.of("file", table, options).or_raise("file")


def read(content, **options):
    """The numbers as they stand, and all the notices."""
    numbers = numbers_of(content, **options)
    return numbers.written.tolist(), " ".join(numbers.notices)


def lines(values, form="{}"):
    return "\n".join(map(form.format, values)) + "\n"


def alarms(content, **options):
    """The details of the tests that do not pass, by their names."""
    sample = Sample.of(OwnNumbers(numbers_of(content, **options)), 2**22)
    outcomes = {check.name: check.run(sample) for check in BATTERY}
    return {name: o.detail for name, o in outcomes.items() if o.verdict in ("fail", "suspect")}


def surveyed(content):
    """The headings of each series, with ? if it is doubtful; and why others are left out."""
    table = read_table(Inflow.of(content.encode()), ReadOptions())
    found = survey(table)
    series = [
        " ".join(map(table.heading, one.columns)) + "?" * one.doubtful for one in found.series
    ]
    return series, {table.heading(column): why for column, why in found.left_out.items()}
