"""Run experiments for teaching, in which the truth is known."""
