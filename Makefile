# Each target installs what it needs into $(VENV), at the versions in constraints.txt.

VENV ?= .venv
BIN = $(VENV)/bin
# Dependencies are compiled as they are first used. With this set, every process would do it again.
unexport PYTHONDONTWRITEBYTECODE

# $(call find,3.13) is the path of python3.13, on PATH or in pyenv, if it can be used.
SUITABLE = import ensurepip, sys; (3, 11) <= sys.version_info < (3, 15) and print(sys.executable)
find = $(shell python$1 -c '$(SUITABLE)' 2>/dev/null || PYENV_VERSION=$1 python$1 -c '$(SUITABLE)' 2>/dev/null)
PYTHON ?= $(or $(call find,3),$(call find,3.13),$(call find,3.12),$(call find,3.11),$(call find,3.14))
FIRST_PYTHON = $(or $(wildcard $(BIN)/python),$(PYTHON))
# The oldest version, Lambda's and the newest. `make test OTHER_PYTHONS=` tests on one only.
OTHER_PYTHONS ?= $(filter-out $(shell $(FIRST_PYTHON) -c 'import sys; print("%d.%d" % sys.version_info[:2])'),3.11 3.13 3.14)

# SAM needs a region, but no account. It would also look for a new version of itself.
SAM = env -u AWS_PROFILE AWS_ACCESS_KEY_ID=local AWS_SECRET_ACCESS_KEY=local \
	AWS_DEFAULT_REGION=us-east-1 AWS_ENDPOINT_URL=http://127.0.0.1:9 AWS_EC2_METADATA_DISABLED=true \
	SAM_CLI_TELEMETRY=0 __SAM_CLI_APP_DIR=$(VENV)/sam $(BIN)/sam
# Not SAM's default folder, so that `sam deploy` never picks up bytecode for another Python.
BUILD ?= build/stack

.PHONY: demo page test browser peers peers-then-lint chromium quick suite lint build bench pictures pins clean

demo: $(VENV)/installed-local
	@$(BIN)/tracegrade demo

page: $(VENV)/installed-local
	@$(BIN)/tracegrade local --demo

# Installing and linting each keep only one core busy, so they go side by side.
test:
	@$(MAKE) -j4 peers-then-lint chromium $(OTHER_PYTHONS:%=install-on-%)
	@$(MAKE) suite
	@$(foreach version,$(OTHER_PYTHONS),$(MAKE) suite-on-$(version) &&) true

# What the page's tests need. Without it, they say that they skip.
browser: peers chromium

# One after the other, since pip takes tracegrade out of the environment for a moment.
peers: $(VENV)/installed-dev
	@$(MAKE) $(VENV)/installed-peers

peers-then-lint: peers
	@$(MAKE) lint

chromium:
	@if ! command -v chromium > /dev/null && test "$$(id -u)" = 0 && command -v apt-get > /dev/null; \
	then apt-get update -qq && apt-get install -qq --yes --no-install-recommends chromium > /dev/null; fi

# Slow tests that one version is enough for. On 3.14, only the engine is tested.
ONCE = portal e2e/test_install.py cloud/test_faults.py cloud/test_night.py \
	cloud/test_answers.py cloud/test_digests.py cloud/test_erasing.py cloud/test_iam_mode.py \
	cloud/test_permissions.py cloud/test_readiness.py cloud/test_waiting.py cli/test_operating.py \
	cli/test_course.py cli/test_grade.py cli/test_homework.py cli/test_inbox.py \
	cli/test_learn.py cli/test_new_from_solution.py cli/test_check_against.py \
	cli/test_report_command.py cli/test_explain_and_draft.py growth/test_assessment.py \
	bundle/test_archive.py bundle/test_cache.py bundle/test_mistakes.py \
	compatibility/test_command_line.py compatibility/test_stored.py \
	grading/test_labels.py grading/test_homework_labels.py matching/test_definitions.py \
	shapes/test_shape_tools.py test_corpus_bundles.py test_debugging.py test_docs.py \
	faults/test_growth_faults.py growth/test_invariance.py submission/test_fuzz.py \
	teaching/test_draft.py teaching/test_ladder_checks.py test_assignments.py \
	grading/test_marks.py submission/test_salvage.py submission/classes/test_download_fuzz.py \
	growth/test_samples.py teaching/test_check.py teaching/test_explain.py \
	cloud/test_course.py cloud/test_results.py cloud/test_messages.py cloud/test_homework.py \
	cli/test_new_and_check.py teaching/export/test_export_command.py teaching/test_report.py
# These run on the versions on either side of it.
NOT_ON_3.13 = guest/differential/test_programs.py grading/test_messy_files_refused.py \
	shapes/test_scripts.py shapes/test_shape_mistakes.py faults/test_file_faults.py \
	grading/test_messy_files.py grading/test_batch.py
NOT_ON_3.14 = e2e cloud cli teaching compatibility
BUILT_ON_3.14 = BUILT=$(VENV)-3.14/installed-dev
LEFT_OUT = $(ONCE) $(NOT_ON_$*)
INSTALL_ON = $(MAKE) $(VENV)-$*/installed-dev VENV=$(VENV)-$*
FETCHED = $(VENV)-python$*

# A Python that is not installed comes from conda-forge, where micromamba is there to fetch it.
install-on-%:
	+@if python='$(call find,$*)'; test -n "$$python"; then \
		$(INSTALL_ON) PYTHON="$$python"; \
	elif command -v micromamba > /dev/null; then \
		{ test -x $(FETCHED)/bin/python || micromamba create --quiet --yes \
			--prefix $(abspath $(FETCHED)) --channel conda-forge python=$*; } && \
		$(INSTALL_ON) PYTHON=$(abspath $(FETCHED))/bin/python; \
	fi

suite-on-%: install-on-%
	@if test -e $(VENV)-$*/installed-dev; then \
		$(MAKE) suite VENV=$(VENV)-$* BUILD=$(BUILD)-$* $(BUILT_ON_$*) \
			ARGS='$(LEFT_OUT:%=--ignore tests/%) $(ARGS)'; \
	else \
		echo "Python $* was not found: the tests did not run on it."; \
	fi

# What `make quick` leaves out: the stack, whole sets of programs, and tests that wait for a limit.
SLOW = $(ONCE) e2e cloud guest/differential teaching/export \
	grading/test_messy_files.py grading/test_messy_files_refused.py \
	sandbox/test_sandbox_systems.py shapes/test_scripts.py

quick: lint
	$(BIN)/pytest --quiet --numprocesses auto --dist loadgroup $(SLOW:%=--ignore tests/%) $(ARGS)

# What the tests need first. Without those of the stack, it need not be built.
BUILT = build
suite: $(BUILT)
	TRACEGRADE_BUILD=$(BUILD) $(BIN)/pytest --numprocesses auto --dist loadgroup $(ARGS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --explicit-package-bases --follow-imports silent --untyped-calls-exclude tests \
		layers/core/tracegrade functions scripts
	$(BIN)/lint-imports

# The tests run this build under the environment's Python, so that one compiles the layer.
build: $(VENV)/installed-dev
	@mkdir -p $(VENV)/sam && echo "{\"lastVersionCheck\": $$(date +%s)}" > $(VENV)/sam/metadata.json
	$(SAM) validate --lint --template infra/template.yaml
	WHEELS= LAYER_PYTHON="$$(cd $(BIN) && pwd)/python" $(SAM) build --parallel \
		--template infra/template.yaml --build-dir $(BUILD)

bench: build $(VENV)/installed-bench
	TRACEGRADE_BUILD=$(BUILD) $(BIN)/python -m scripts.bench $(ARGS)

pictures: browser
	$(BIN)/python -m scripts.pictures

# Use Python 3.11: the newest versions that it can install work on the later ones too.
pins:
	rm -rf build/pins && $(PYTHON) -m venv build/pins
	build/pins/bin/python -m pip install --quiet ".[dev,peers]"
	{ echo '# Written by `make pins`.'; build/pins/bin/python -m pip list --format freeze \
		--exclude tracegrade --exclude pip --exclude setuptools; } > build/constraints.txt
	mv build/constraints.txt constraints.txt

clean:
	rm -rf .aws-sam build dist

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "tracegrade needs Python 3.11 to 3.14, with venv."; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing tracegrade[$*] into $(VENV). This can take a minute or two."
	@$(BIN)/python -m pip install -qq --no-compile --disable-pip-version-check \
		--constraint constraints.txt --editable ".[$*]"
	@$(BIN)/python -m compileall -q layers/core
	@touch $@
