"""A user can start from these corpora without a file of their own."""
