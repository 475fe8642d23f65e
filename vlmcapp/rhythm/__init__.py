"""Prose to the rhythm code: text, then sentences, then words and syllables, then symbols."""
