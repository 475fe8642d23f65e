"""This package holds context trees, the maximal tree of a corpus, and simulation."""
