"""The sandbox as the grader's own process sees it."""
