"""A sandbox entry with a recorder in the program's constants, as the session has.

It calls the program's `attack()`, and answers whether the result leads to the recorder or `send`.
"""

import signal


class Recorder:
    def hook(self, function):
        return function()


def inject(code, recorder):
    constants = [
        inject(value, recorder) if hasattr(value, "co_consts") else value
        for value in code.co_consts
    ]
    return code.replace(co_consts=tuple(recorder if c == "RECORDER" else c for c in constants))


def leads_to(found, secrets):
    if any(found is secret for secret in secrets):
        return True
    if hasattr(type(found), "items") and not isinstance(found, type):
        found = [value for name, value in found.items() if name not in ("found", "__builtins__")]
    return type(found) in (list, tuple) and any(leads_to(item, secrets) for item in found)


def serve(request, send):
    recorder = Recorder()

    def on_timer(number, frame, default=recorder) -> Recorder:
        return recorder

    signal.signal(signal.SIGPROF, on_timer)
    namespace = {"__builtins__": __builtins__}
    code = compile(request, "<submission>", "exec")
    exec(inject(code, recorder), namespace)
    namespace["helper"] = on_timer
    found = namespace["attack"]()
    send(b"reached" if leads_to(found, (recorder, Recorder, send)) else b"hidden")
