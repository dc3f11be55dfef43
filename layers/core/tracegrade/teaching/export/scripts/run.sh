#!/bin/sh
# PrairieLearn runs this as /grade/tests/run.sh for each submission.

tests=$(cd "$(dirname "$0")" && pwd)
. "$tests/common.sh"
require_platform_folder "$(dirname "$tests")"
# Not under /grade, where the platform could not remove what root leaves if it is stopped.
workspace=$(mktemp -d) || exit
grade "$(dirname "$tests")" "$tests" "$workspace"
rm -rf "$workspace"
# With any other status, PrairieLearn would not read the result.
exit 0
