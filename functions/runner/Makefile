# Run by `sam build` from the repository's root. A student may read all that the runner has, and each
# of their environments loads it, so it gets the sandbox and its guest, and not the grader's layer.
include infra/bytecode.mk
NEEDED = __init__.py interpreter.py guest model sandbox syntax \
	cloud/__init__.py cloud/errors.py cloud/payloads.py

build-RunnerFunction:
	cp functions/runner/app.py "$(ARTIFACTS_DIR)"
	mkdir "$(ARTIFACTS_DIR)/tracegrade"
	cd layers/core/tracegrade && find $(NEEDED) -name '*.py' | tar -cf - -T - | \
		tar -xf - -C "$(ARTIFACTS_DIR)/tracegrade"
	$(call compile,/var/task)
