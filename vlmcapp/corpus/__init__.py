"""This package holds a corpus, its alphabet and its prohibited transitions."""
