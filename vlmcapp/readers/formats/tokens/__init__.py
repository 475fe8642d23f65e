"""These formats annotate each token, and share ``columns`` and ``tiers``."""
