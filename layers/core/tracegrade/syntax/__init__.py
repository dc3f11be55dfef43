"""Reading Python source without running it, for the guest and the grader alike."""
