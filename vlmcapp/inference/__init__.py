"""Settings, the two engines, the renewal test and the posterior over trees."""
