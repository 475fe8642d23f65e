"""Bytes in, Corpus out."""
