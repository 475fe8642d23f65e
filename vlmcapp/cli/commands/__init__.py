"""Each command has a file. Its ``run`` takes the parsed options, and gives the text to print."""
