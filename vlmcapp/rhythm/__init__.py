"""Prose becomes the rhythm code by way of sentences, then words and syllables, then symbols."""
