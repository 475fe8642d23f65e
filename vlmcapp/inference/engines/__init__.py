"""The exact engine sums over trees, and the Metropolis–Hastings chain samples them."""
