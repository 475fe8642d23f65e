"""These small helpers serve every layer. They know nothing of corpora."""
