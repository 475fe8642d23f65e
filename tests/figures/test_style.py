import runpy

import numpy as np
import pytest

from vlmcapp.base.paths import ASSETS
from vlmcapp.figures.style import INK, colour_and_opacity, nth_colour, pale, text_on

GENERATOR = runpy.run_path(str(ASSETS / "colours.py"))
COLOURS = [nth_colour(place) for place in range(64)]


def distances(colours):
    """For each pair, under normal vision and each dichromacy. About 2 is just noticeable."""
    points = GENERATOR["seen"](colours)
    return np.linalg.norm(points[:, None] - points, axis=3)


def test_the_colours_are_those_that_the_generator_chooses():
    assert GENERATOR["palette"]() == COLOURS
    assert COLOURS[:5] == ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00"]


def test_the_simulation_confuses_what_dichromats_do():
    normal, _, deuteranope, _ = distances(["#CC6633", "#779922"])[0, 1]
    assert deuteranope < normal / 4


@pytest.mark.parametrize(("size", "least"), [(20, 6), (64, 3)])
def test_all_colours_are_apart_for_every_kind_of_vision(size, least):
    assert distances(COLOURS[:size])[np.triu_indices(size, 1)].min() > least


def test_neighbours_are_far_apart_even_where_the_colours_start_again():
    assert np.diagonal(distances([nth_colour(place) for place in range(66)]), 1)[0].min() > 15


def test_text_is_legible_on_every_colour():
    for tint in [*COLOURS, "#FFFFFF"]:
        assert GENERATOR["contrast"]([tint], text_on(tint)) >= 4.5
        assert GENERATOR["contrast"]([pale(tint)], INK) >= 4.5


def test_a_see_through_fill_is_the_same_on_white_and_dark_on_a_dark_page():
    def over(page, fill):
        tint, opacity = colour_and_opacity(fill)
        return page + opacity * (np.array(list(bytes.fromhex(tint[1:]))) - page)

    assert colour_and_opacity("#FFFFFF")[1] == 0
    for fill in (pale(tint, 0.55) for tint in COLOURS):
        assert over(255, fill) == pytest.approx(list(bytes.fromhex(fill[1:])), abs=1)
        assert over(23, fill).mean() < 128
