"""The corpora that a user can start from without a file of their own."""
