#!/usr/bin/env bash
# Run a command beside a real one-node Slurm on loopback, then stop it. For Debian, as root.
set -euo pipefail

# Job steps do not see SLURM_CONF, so the file has to be at Slurm's own place.
etc=${DEREPRO_SLURM_ETC:-/etc/slurm}
refuse() {
    echo "with_slurm: $1" >&2
    exit 2
}
for existing in "$etc/slurm.conf" /etc/slurm-llnl/slurm.conf /usr/local/etc/slurm.conf /run/slurm/conf; do
    [ ! -e "$existing" ] || refuse "this machine has its own Slurm ($existing); nothing was touched"
done
[ -z "${SLURM_CONF:-}${SLURM_CONF_SERVER:-}" ] || refuse "SLURM_CONF is set; nothing was touched"
! grep -qsxE 'slurmctld|slurmd' /proc/[0-9]*/comm || refuse "Slurm is running; nothing was touched"
[ "$(id -u)" = 0 ] || refuse "run this as root, on a machine that you can throw away"
# Slurm listens on the address of the host's name.
host=$(hostname -s)
getent ahostsv4 "$(hostname)" | head -n 1 | grep -q '^127\.' ||
    refuse "the host's name must resolve to a loopback address"

if ! command -v slurmctld slurmd sbatch munged | sed -n 4p | grep -q .; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends slurmctld slurmd slurm-client munge >/dev/null
fi

state=$(mktemp -d)
chmod 755 "$state"
daemons=()
stop() {
    scancel --user root 2>/dev/null || true
    [ ${#daemons[@]} = 0 ] || kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$etc/slurm.conf" "$state"
}
trap stop EXIT
trap 'exit 130' INT TERM

mkdir -p "$etc" "$state/controller" "$state/node"
cat >"$etc/slurm.conf" <<CONF
ClusterName=derepro
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
KillWait=2
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=test Nodes=ALL Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --key-file "$state/munge.key" --socket "$state/munge.socket" \
    --pid-file "$state/munged.pid" --seed-file "$state/munged.seed" 2>"$state/munged.log" &
daemons+=($!)
for _ in $(seq 50); do [ -S "$state/munge.socket" ] || sleep 0.1; done
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$state/slurmd.log" 2>&1 &
daemons+=($!)

is_ready() { [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]; }
for _ in $(seq 30); do is_ready || sleep 1; done
is_ready || {
    tail "$state"/*.log >&2
    refuse "Slurm did not start"
}
"$@"
