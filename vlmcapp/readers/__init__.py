"""The readers turn the bytes of files into a corpus."""
