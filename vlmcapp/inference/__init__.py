"""This package holds the settings, the two engines, the renewal test and the posterior over
trees."""
