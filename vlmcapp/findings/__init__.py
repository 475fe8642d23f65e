"""What is built on the engines: why a verdict holds, how robustly, and how corpora differ."""
