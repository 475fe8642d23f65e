"""Every finding has one shape, which is written as text, HTML and files."""
