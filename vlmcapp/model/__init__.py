"""Context trees, the maximal tree of a corpus, and simulation."""
