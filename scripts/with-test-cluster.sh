#!/usr/bin/env bash
# Runs a command beside a one-node Slurm cluster, both inside a network namespace of their own.
# Needs root, and `scripts/install-dependencies.sh slurm`. Usage: with-test-cluster.sh COMMAND...
set -euo pipefail
if [[ ${1:-} != --inside ]]; then exec unshare --net "$0" --inside "$@"; fi
shift

# Slurm's address look-ups fail if loopback is the only interface.
ip link set lo up
ip link add near type veth peer name far
ip address add 127.1.0.1/24 dev near
ip link set near up
ip link set far up

state=$(mktemp -d)
node=$(hostname -s)
export SLURM_CONF=$state/slurm.conf UFV_TEST_CLUSTER=1
cat > "$SLURM_CONF" << EOF
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
# A requeued job waits until its credential has expired.
AuthInfo=cred_expire=10
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=500
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=2,batch_sched_delay=0
ReturnToService=2
# This is so small that the tests need several arrays.
MaxArraySize=3
MailProg=/bin/true
StateSaveLocation=$state
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=$node NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=all Nodes=ALL Default=YES State=UP
EOF

slurmctld -D > "$state/slurmctld.log" 2>&1 &
controller=$!
slurmd -D > "$state/slurmd.log" 2>&1 &
daemon=$!
# shellcheck disable=SC2317  # the trap calls it
stop() {
  scancel --partition=all || true
  kill "$daemon" "$controller" || true
  wait
  rm -rf "$state"
}
trap stop EXIT

for _ in {1..60}; do
  if [[ $(sinfo --noheader --format=%T 2> /dev/null) == idle ]]; then
    "$@"
    exit
  fi
  sleep 1
done
echo "The cluster did not start:" >&2
tail "$state"/*.log >&2
exit 1
