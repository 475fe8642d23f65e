"""Prose is taken out of its documents and coded for rhythm, starting in ``reader``."""
