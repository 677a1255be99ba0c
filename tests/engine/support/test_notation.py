import pytest

from randgui.engine.support import notation


@pytest.mark.parametrize(
    ("write", "arguments", "text"),
    [
        (notation.in_words, [2500], "2,500"),
        (notation.in_words, [2.5e6], "2.5 million"),
        (notation.in_words, [3e9], "3 billion"),
        (notation.in_words, [1e12], "1 trillion"),
        (notation.compact, [2**31 - 1], "2³¹−1"),
        (notation.compact, [10**15], "10¹⁵"),
        (notation.significant, [-0.01234], "−0.012"),
        (notation.significant, [4.56e-7], "4.6×10⁻⁷"),
        (notation.plus_minus, [3.15912, 0.0299], "3.159 ± 0.030"),
        (notation.residue_words, [0, 2], "even numbers"),
        (notation.residue_words, [2, 5], "numbers that leave 2 when divided by 5"),
    ],
)
def test_numbers_for_people(write, arguments, text):
    assert write(*arguments) == text
