"""A corpus, its alphabet and its prohibited transitions."""
