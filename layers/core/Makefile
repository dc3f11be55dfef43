# Run by `sam build` from the repository's root.
include infra/bytecode.mk

build-CoreLayer:
	$(INSTALL) --no-deps .
	cd "$(SITE)" && rm -r bin tracegrade/__main__.py tracegrade/cli tracegrade/teaching \
		tracegrade/cloud/local tracegrade/shipped-files
# What grading needs. Lambda's own botocore may be too old to know about tenants.
	$(INSTALL) aws-lambda-powertools botocore cloudpickle networkx
	find "$(SITE)" -type d \( -name bin -o -name tests \) -prune -exec rm -r {} +
	$(call compile,/opt)
	@"$(LAYER_PYTHON)" -c 'import sys; sys.version_info[:2] == (3, 13) or print("Warning: this layer \
	will start slowly on Lambda. To deploy, build with python3.13 on PATH.", file=sys.stderr)'
