"""These formats hold labels in time, and share ``timeline`` and ``times``."""
