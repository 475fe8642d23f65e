"""CHAT transcripts are read here, starting in ``reader``."""
