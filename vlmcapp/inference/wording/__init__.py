"""Turn a test's numbers into its verdicts, its summary and its warnings."""
