"""Experiments in which the truth is known."""

from functools import partial

from vlmcapp.analyses.questions import Lab
from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import lab_chain, lab_recovery, lab_study, lab_trap, lab_tree

study = shell.begin("Lab")

widgets.tabs(
    Lab.tab,
    {
        "Build a source": partial(lab_tree.show, study),
        "Two traps": lab_trap.show,
        "Which method finds the tree?": partial(lab_recovery.show, study),
        "Watch the sampler": partial(lab_chain.show, study),
        "The paper's simulation study": lab_study.show,
    },
)
shell.link("data", "Next: try it on a corpus of your own")
