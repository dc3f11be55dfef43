"""The layers that confine a child process. docs/security.md says what each does not stop."""
