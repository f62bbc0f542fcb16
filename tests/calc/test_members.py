"""AIJ's chapters 4 and 5, and the tables of strengths, against printed values and limiting cases."""

from math import pi

import pytest
from pytest import approx

from tsjxl.calc import InputError, RangeWarning
from tsjxl.calc.standards import members, timber

# The commentary's Tables 503.1 and 404.1.
ETA = {30: 1.0, 45: 0.85, 70: 0.6, 99: 0.31, 100: 0.3, 105: 0.27, 110: 0.25, 120: 0.21, 130: 0.18, 140: 0.15, 150: 0.13}
CREEP = {5: 1.9, 10: 2.03, 25: 2.24, 30: 2.29, 35: 2.33, 40: 2.36, 50: 2.42, 75: 2.54, 100: 2.63}


def test_the_printed_buckling_and_creep_factors():
    assert {each: round(members.eta(each), 2) for each in ETA} == ETA
    assert {years: members.creep(years) for years in CREEP} == approx(CREEP, abs=0.0051)
    assert members.creep(0) == 1


def test_a_column_past_the_laws_slenderness_is_a_warning():
    with pytest.warns(RangeWarning, match="第43条"):
        assert members.eta(200) == approx(0.075)


def test_glulam_goes_from_crushing_to_eulers_stress():
    euler = pi**2 * 9000 / 100**2
    values = [members.glulam_buckling(each, 23.2, 9000) for each in (0, 30, 65, 100, 140)]
    assert values == approx([23.2, 23.2, (23.2 + euler) / 2, euler, euler / 1.96])


def test_the_lateral_buckling_factor():
    def at(cs):
        return members.lateral_factor((cs * 100) ** 2 / 400, 100, 400)

    assert [at(0), at(10), at(20), at(50)] == approx([1, 1, 0.73, 0.132])
    assert at(22.2001) == approx(0.6696, abs=5e-5)  # printed at eq. 504.18
    assert at(22.1999) == approx(at(22.2001), abs=0.002)
    with pytest.raises(InputError, match="at most 62500, where Cs reaches 50"):
        at(50.1)


@pytest.mark.parametrize(
    ("h", "kind", "kz"),
    [
        (120, "製材", 1),
        (240, "製材", 0.8286),
        (450, "製材", 0.7579),
        (300, "集成材", 1),
        (900, "集成材", 0.8851),
        (2400, "集成材", 0.8195),
        (600, "同一等級集成材", 0.8851),
    ],
)
def test_the_size_factor(h, kind, kz):
    assert members.size_factor(h, kind) == approx(kz, abs=5e-5)


def test_notches():
    whole = 120 * 360**2 / 6
    assert members.bending_modulus(120, 360, 0, "製材") == whole
    assert members.bending_modulus(120, 360, 120, "製材") == approx(0.45 * 4 / 9 * whole)
    assert members.bending_modulus(120, 360, 90, "集成材") == approx(0.6 * 9 / 16 * whole)
    assert members.bending_modulus(120, 360, 180, "集成材", "圧縮側") == approx(whole / 4)
    assert members.shear_area(120, 360, 120) == approx(4 / 9 * 43_200)
    assert members.shear_area(120, 360, 120, "圧縮側") == approx(2 / 3 * 43_200)
    assert [members.tension_area(120, 360, *loss) for loss in ((), (60,), (0, 90))] == approx([43_200, 18_000, 21_600])


@pytest.mark.parametrize(
    ("call", "arguments", "words"),
    [
        (members.bending_modulus, (120, 360, 91, "集成材"), "h/4 = 90"),
        (members.bending_modulus, (120, 360, 121, "製材"), "h/3 = 120"),
        (members.shear_area, (120, 360, 121), "h/3 = 120"),
        (members.shear_area, (120, 360, 360, "圧縮側"), "less than h = 360"),
        (members.tension_area, (120, 360, 0, 91), "h/4 = 90"),
        (members.stepped_length, (4000, 50, 60), "n1 = 50"),
        (timber.strength, ("E70", "Fc"), "species .*すぎ.*; got nothing"),
        (timber.strength, ("E50", "Fc", "べいまつ"), "species"),
        (timber.strength, ("E105-F300", "Fs"), "species"),
        (timber.strength, ("無等級", "Fcv", "けやき"), "species"),
        (timber.strength, ("E70", "E", "すぎ"), "a value that is listed for E70"),
        (timber.strength, ("E105-F310", "Fc"), "a grade such as"),
    ],
)
def test_what_the_standard_does_not_give_is_refused(call, arguments, words):
    with pytest.raises(InputError, match=words):
        call(*arguments)


def test_bearing_lengths_and_char():
    assert [members.bearing_strength(18, 6, angle, "middle") for angle in (0, 10, 40, 70, 90)] == [18, 18, 12, 6, 6]
    assert members.bearing_strength(18, 6) == approx(4.8)
    assert [members.stepped_length(4000, 100, lesser) for lesser in (100, 0)] == [4000, 3000]
    assert [members.lateral_length(1000, case) for case in members.LATERAL_LENGTHS] == [1900, 1850, 1600, 1700, 1250]
    assert [members.char_depth(time, kind) for time in (30, 45, 60) for kind in ("集成材", "製材")] == [
        25,
        30,
        35,
        45,
        45,
        60,
    ]


def test_the_frequency_is_the_usual_18_over_the_root_of_the_deflection():
    deflection = 5 * 2.4 * 3000**4 / (384 * 772e9)
    assert members.frequency(3000, 772, 2.4) == approx(17.75 / deflection**0.5, rel=1e-3)


@pytest.mark.parametrize(
    ("grade", "species", "values"),
    [
        ("E105-F300", "おうしゅうあかまつ", (23.2, 20.2, 30.0, 3.0, 6.0)),
        ("e65－f225", "スギ", (16.7, 14.6, 22.5, 2.7, 6.0)),
        ("E95-F315", "ひのき", (26.0, 22.7, 31.5, 3.6, 7.8)),
        ("E105-F300（3層）", "べいまつ", (25.5, 22.4, 30.0, 3.6, 9.0)),
        ("E55-F225", "すぎ", (16.9, 14.9, 22.5, 2.7, 6.0)),  # of three plies, the weaker of the two so named
        ("E70", "すぎ", (23.4, 17.4, 29.4, 1.8, 6.0)),
        ("E110", "べいまつ", (24.6, 18.6, 30.6, 2.4, 9.0)),
        ("甲種2級", "からまつ", (20.4, 15.6, 25.8, 2.1, 7.8)),
        ("乙3", "とどまつ", (13.8, 5.4, 9.0, 1.8, 6.0)),
        ("無等級", "杉", (17.7, 13.5, 22.2, 1.8, 6.0)),
    ],
)
def test_strengths_by_name(grade, species, values):
    assert tuple(timber.strength(grade, each, species) for each in ("Fc", "Ft", "Fb", "Fs", "Fcv")) == values


def test_the_tables_hold_together():
    for grade in timber.KINDS:
        listed = [values for species in timber.SPECIES_NAMES if (values := timber.listed_values(grade, species))]
        assert listed
        for values in listed:
            assert values["Ft"] < values["Fc"] and values["Ft"] < values["Fb"] >= values["Fb_width"]
        if "-F" in grade:
            bare = grade.partition("(")[0]
            assert timber.strength(grade, "Fb") == approx(int(bare.partition("-F")[2]) / 10)
            assert timber.strength(bare, "Fc") <= timber.strength(grade, "Fc")
