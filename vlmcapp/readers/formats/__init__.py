"""Each format is a file here, or a folder with its helpers. ``registry`` lists them all."""
