import numpy as np
import pytest
from scipy import integrate

from randgui.engine.variates.sections import bell, solve


# zₙ for 128 and 256 sections is Marsaglia and Tsang's; the rest came from a separate solver.
@pytest.mark.parametrize(
    ("n", "last", "area", "core", "acceptance"),
    [
        (8, 2.338371698247, 0.176173640119, 0.727954, 0.889261),
        (128, 3.442619855897, 0.009912563035, 0.972440, 0.987789),
        (256, 3.654152885361, 0.004928673234, 0.985081, 0.993322),
    ],
)
def test_known_tables(n, last, area, core, acceptance):
    sections = solve(n)
    assert (sections.edges[-1], sections.area) == pytest.approx((last, area), abs=1e-12, rel=0)
    assert (sections.core_fraction, sections.acceptance) == pytest.approx((core, acceptance), 1e-6)


def test_the_heights_of_molers_figure():
    assert solve(8).heights[1:-1].round(2).tolist() == [0.76, 0.59, 0.45, 0.33, 0.23, 0.14, 0.06]


@pytest.mark.parametrize("n", [2, 3, 7, 100, 1024])
def test_every_section_has_the_same_area(n):
    sections = solve(n)
    z = np.array([0, *sections.edges])
    assert len(z) == n
    base = z[-1] * bell(z[-1]) + integrate.quad(bell, z[-1], np.inf, epsabs=1e-14)[0]
    assert [*(z[1:] * -np.diff(bell(z))), base] == pytest.approx([sections.area] * n, rel=1e-9)


def test_finding_the_section_under_a_point():
    points = [(0.1, 0.9), (1.0, 0.9), (1.0, 0.7), (3.0, 0.001), (0.1, 1.1)]
    assert [solve(8).section_at(*point) for point in points] == [0, None, 1, 7, None]
