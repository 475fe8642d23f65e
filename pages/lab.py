"""Experiments in which the truth is known."""

from vlmcapp.ui import lab_chain, lab_study, lab_tree, shell, widgets

study = shell.begin("Lab")

build, chain, simulations = widgets.tabs(
    "lab_tab", "Build a source", "Watch the sampler", "The paper's simulation study"
)
if build.open:
    with build:
        lab_tree.build(study)
        lab_tree.simulate_and_test(study)
if chain.open:
    with chain:
        lab_chain.show(study)
if simulations.open:
    with simulations:
        lab_study.show()
shell.link("data", "Next: try it on a corpus of your own")
