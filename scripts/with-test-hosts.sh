#!/usr/bin/env bash
# Runs a command on the first of three hosts, 10.77.0.1 to 10.77.0.3. They are network namespaces that
# are joined by veth pairs and reach nothing else. Needs root. Usage: with-test-hosts.sh COMMAND...
set -euo pipefail

# mpirun calls this in place of ssh, as: --on HOST COMMAND...
if [[ ${1:-} == --on ]]; then
  host=$2
  shift 2
  exec ip netns exec "$host" unshare --uts sh -c "hostname host${host##*.}; $*"
fi

if [[ ${1:-} != --inside ]]; then exec unshare --net --mount "$0" --inside "$@"; fi
shift

# The namespaces' names live in this mount, and vanish with it.
mkdir -p /run/netns
mount -t tmpfs none /run/netns
ip link set lo up
ip link add switch type bridge
ip address add 10.77.0.1/24 dev switch
ip link set switch address 02:77:00:00:00:01 up
for number in 2 3; do
  host=10.77.0.$number
  ip netns add "$host"
  ip link add "to$number" type veth peer name eth0 netns "$host"
  ip link set "to$number" master switch up
  ip -n "$host" address add "$host/24" dev eth0
  ip -n "$host" link set eth0 up
  ip -n "$host" link set lo up
done
UFV_TEST_HOSTS=1 "$@"
