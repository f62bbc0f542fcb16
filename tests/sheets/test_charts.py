"""The points behind the charts are ordinary formulas: they must be what the functions give."""

import pytest

from tests.sheets.forms import whole_form
from tsjxl.functions import CATALOGUE
from tsjxl.methods import Chart


def plotted(sheet, chart=0, series=0):
    placed = [placed for placed in sheet.page.charts if isinstance(placed.chart, Chart)][chart]
    columns = (
        [sheet.values.get((p.row + n + 1, p.column + 1), 0) for n in range(p.rows)] for p in placed.series[series]
    )
    return list(zip(*columns, strict=True))


def value(function, *arguments):
    return CATALOGUE[function].evaluate(*arguments).value


@pytest.mark.parametrize("axis", [0, 90])
def test_beta_through_the_depth(axis):
    sheet = whole_form("clt-panel", "面外", True).filled({"構成": "L70-180-6", "θ": axis})
    plies = [[sheet[symbol, ply] for ply in range(6)] for symbol in ("h_i", "E_pi", "θ_i")]
    for beta, height in plotted(sheet):
        assert beta == pytest.approx(value("CLT_BETA_AT", *plies, max(0, sheet["x_n"] - height)), abs=1e-9)


def test_the_buckling_curve():
    for slenderness, stress in plotted(whole_form("clt-panel", "座屈", True).filled({"F_c": 12})):
        assert stress == pytest.approx(value("CLT_FK", slenderness, 12))


def test_overall_buckling_against_the_joint_stiffness():
    for k, load in plotted(whole_form("hybrid-member", "圧縮", True).filled({"h_w": 45})):
        assert load == pytest.approx(value("HYBRID_PCR_OVERALL", 6, 125, 45, 150, 6000, 2400, k))


@pytest.mark.parametrize("inputs", [{}, {"d_3": "M30"}, {"p_y": 8}], ids=["ductile", "brittle", "elastic"])
def test_the_grout_joints_curve(inputs):
    sheet = whole_form("gj-joint", "引張", True).filled(inputs)
    curve = value("GJ_TENSION_CURVE", *(sheet[s] for s in ("k_1", "k_2", "T_1", "T_2", "d_3", "L_3", "σ_y", "σ_u")))
    for point, expected in zip(dict.fromkeys(plotted(sheet)), curve[1:], strict=True):
        assert list(point) == pytest.approx(expected)


def test_the_bearing_pressure_adds_up_to_the_yield_load():
    sheet = whole_form("lsb-joint", "任意の層構成").filled()
    points = plotted(sheet)
    step = points[1][0] - points[0][0]
    # Sampled, so the pivot may be out by one step of the strongest ply.
    error = 2 * sheet["F_e"] * step * 25 / 1000
    assert sum(pressure for _, pressure in points) * step * 25 / 1000 == pytest.approx(sheet["p_y"], abs=error)
