"""Each kind of file gives its numbers, and says what was guessed."""

import pytest

from tests.engine.reading.samples import KINDS
from tests.reading import read


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_gives_its_numbers(kind):
    content, expected = KINDS[kind]
    assert read(content)[0] == expected


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("a sum", "column 3 is worked out from columns 1-2"),
        (
            "a state and its u",
            "column 1 only numbers the rows; column 2 is worked out from column 3",
        ),
        ("times", "column 1 ('time') holds dates or times"),
        ("a footer", "3 lines of footer passed over, from 'Mean: 0.5143'"),
        ("a banner", "3 lines of heading passed over"),
        ("u=", "Labels such as 'u='"),
        ("German dates", "Commas are read as decimal marks"),
        ("Heads", "Heads as 0, Tails as 1"),
        ("unpadded binary", "Read as binary"),
        ("a tally beside", "column 4 has only 6 numbers"),
        ("a bare total", "line 121 is the sum of the numbers above it"),
        ("parameters", "2 lines of heading passed over, from 'a = 16807'"),
        ("a console's summaries", "2 lines of footer passed over, from 'mean: 0.501'"),
        ("octal", "Read as octal"),
        ("digits that are counted", "Marks such as 'pi =' are passed over"),
        ("singles", "32-bit floats"),
        ("zip", "Only the file 'u.txt' is read"),
        ("a MAT-file", "Read down the columns"),
    ],
)
def test_each_guess_is_stated(kind, words):
    assert words in read(KINDS[kind][0])[1]


@pytest.mark.parametrize("kind", ["times", "hexadecimal", "words", "HT", "npz", "a matrix"])
def test_the_first_few_are_those_of_the_whole(kind):
    content, expected = KINDS[kind]
    assert read(content, first="7")[0] == expected[:7]
