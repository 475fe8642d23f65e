import json

import pytest

import vlmcapp
from tests.helpers import ROOT
from vlmcapp.analyses.classic import champion_trees
from vlmcapp.cli import main

SAMPLE = ROOT / "assets" / "examples" / "model1.txt"


@pytest.fixture
def tree(capsys):
    def run(method, *options):
        assert main(["tree", str(SAMPLE), "--method", method, *map(str, options)]) == 0
        out = capsys.readouterr().out
        return json.loads(out, parse_constant=pytest.fail) if "--json" in options else out

    return run


def test_the_json_has_the_figures_of_the_api(tree):
    corpus, settings = vlmcapp.read(SAMPLE), vlmcapp.Settings(depth=6, seed=3)
    pruned = tree("context", "--depth=6", "--cutoff=9", "--json")
    ours = vlmcapp.context_algorithm(corpus, settings, cutoff=9)
    assert pruned["nodes"] == list(map(list, ours.nodes))
    assert set(pruned["settings"]) == {"preset", "depth", "forbid", "blocks"}

    answer = tree("smc", "--depth=6", "--state=0", "--seed=3", "--resamples=30", "--json")
    ours = vlmcapp.smallest_maximizer(corpus, settings, state="0", resamples=30)
    assert answer["champions"] == tree("champions", "--depth=6", "--json")["champions"]
    assert (answer["chosen"], answer["chosen_by_seed"]["3"]) == (ours.chosen, ours.chosen)
    assert answer["steps"] == [step._asdict() for step in ours.steps]
    chosen = answer["champions"][answer["chosen"]]
    assert chosen["contexts"] == list(map(list, ours.tree.contexts))
    assert chosen["log_likelihood"] == ours.tree.log_likelihood
    assert chosen["free_probabilities"] == ours.tree.free_probabilities


def test_too_many_contexts_are_left_out_with_a_warning(tree, monkeypatch):
    monkeypatch.setattr(champion_trees, "MOST_CONTEXTS", 2)
    answer = tree("champions", "--json")
    listed = [i for i, champion in enumerate(answer["champions"]) if champion["contexts"]]
    assert listed == [0, answer["bic"]]
    assert "from number 1 on they are null" in answer["warnings"][0]


@pytest.mark.parametrize("method", [["context", "--cutoff=9"], ["champions"], ["smc"]])
def test_each_method_saves_and_draws_its_tree(tree, method, tmp_path):
    saved, drawn = tmp_path / "tree.json", tmp_path / "tree.dot"
    assert "symbols are counted" in tree(*method, "--depth=6", "--save", saved, "--draw", drawn)
    assert vlmcapp.ProbabilisticTree.load(saved).tree.renewal_states == ("0",)
    assert "0 1 1" in drawn.read_text("utf-8")


@pytest.mark.parametrize(
    "options",
    [
        "--cutoff=3",
        "--state=0",
        "--method=context --top=3",
        "--method=context --prior=graded",
        "--method=champions --seed=0",
        "--method=champions --resamples=50",
        "--method=champions --bic",
        "--method=smc --engine=mh",
        "--method=smc --cutoff=0",
    ],
)
def test_an_option_that_means_nothing_to_the_method_is_refused(options, capsys):
    assert main(["tree", str(SAMPLE), *options.split()]) == 2
    assert f"{options.split()[-1].split('=')[0]} means nothing" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "option", "status"),
    [("tree", "--state", 2), ("bootstrap", "--state", 2), ("find", "--pattern", 0)],
)
def test_a_second_value_is_never_dropped_in_silence(command, option, status, capsys):
    assert main([command, str(SAMPLE), option, "0", f"{option}=1"]) == status
    assert f"takes one {option}, and was given '0' and '1'" in capsys.readouterr().err


def test_a_later_setting_still_overrides_an_earlier_one(tree):
    assert tree("context", "--depth=6", "--depth=2", "--json")["settings"]["depth"] == 2
