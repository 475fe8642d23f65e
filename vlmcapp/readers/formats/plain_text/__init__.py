"""Text that is already in symbols is read here, starting in ``reader``."""
