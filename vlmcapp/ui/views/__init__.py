"""The parts of the pages, a topic a file. They show results, and compute none."""
