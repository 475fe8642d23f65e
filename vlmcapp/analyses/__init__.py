"""Each question that can be asked of a corpus has a folder here. Its result gives a ``Finding``."""
