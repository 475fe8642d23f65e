"""Predict the next symbol, and measure what the earlier past is worth to that."""
