"""Run one renewal test, with its training subsets, its threads and its progress."""
