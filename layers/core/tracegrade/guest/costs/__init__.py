"""What the work inside builtins, operators and the standard library costs."""
