"""What runs on the platform: from a submission's folder to the platform's results.json."""
