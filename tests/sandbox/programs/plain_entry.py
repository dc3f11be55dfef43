"""A sandbox entry that runs the request as plain Python, with `send` in its globals."""


def serve(request, send):
    exec(compile(request, "<submission>", "exec"), {"__name__": "__main__", "send": send})
