import subprocess
import sys

from tests.helpers import ROOT
from tests.ui.test_pages import opened
from vlmcapp.examples.catalogue import PHONEMES
from vlmcapp.ui.shell import PAGES


def test_home_links_to_every_other_page():
    app, _ = opened("home")
    labels = {link.proto.label.strip("*") for link in app.get("page_link")}
    assert set(PAGES.values()) - labels == {"Home"}


def test_the_first_button_opens_the_real_example(monkeypatch):
    reached = []
    monkeypatch.setattr("streamlit.switch_page", reached.append)
    app, study = opened("home")
    app.button[0].click().run()
    assert (study.name, reached) == (PHONEMES.title, ["pages/renewal_test.py"])


def test_the_tutorial_opens_from_home_with_its_pictures_and_no_dead_link():
    app, _ = opened("home")
    assert app.get("link_button")[0].proto.url == "./?tutorial=1"
    app.query_params["tutorial"] = "1"
    text = " ".join(each.value for each in app.run().markdown)
    assert "Load the words" in text
    assert "](" not in text
    assert len(app.get("image")) == 4


def test_pandas_is_loaded_before_any_page_can_draw():
    """Home needs none. But Plotly fails in one session while another is importing it."""
    script = (
        "import sys; from streamlit.testing.v1 import AppTest\n"
        "assert not AppTest.from_string(\n"
        "    'from vlmcapp.ui import entry, shell; shell.run = list; entry.run()',\n"
        "    default_timeout=60,\n"
        ").run().exception\n"
        "assert 'pandas' in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)
