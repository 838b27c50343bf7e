#!/usr/bin/env bash
# sbatch with the site settings. Usage: jobs/submit.sh [SBATCH OPTION...] jobs/l9.sbatch
set -eu
UFV_HOME=$(cd "$(dirname "$0")/.." && pwd)
export UFV_HOME
# shellcheck source=jobs/site.sh
source "$UFV_HOME/jobs/site.sh"
exec sbatch "$@"
