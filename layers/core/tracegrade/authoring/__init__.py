"""What a teacher writes: `Assignment`, and the statements of specs."""
