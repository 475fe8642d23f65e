"""What one user is working on, and the file that keeps it."""
