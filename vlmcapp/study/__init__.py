"""Hold what one user is working on, and keep it in a file."""
