#!/bin/bash
# Runs a command beside a one-node Slurm of its own, and stops that Slurm when the command ends:
#
#   scripts/local-slurm.sh bash
#
# It needs Debian's slurm-wlm and munge. All state lies in a temporary folder, and $SLURM_CONF points
# sbatch and squeue at it, so a real cluster that this machine belongs to is not touched.
set -eu
PATH=$PATH:/usr/sbin

# Slurm listens either everywhere or on the address of the host's name.
read -r address _ < <(getent ahostsv4 "$(hostname)") || address=none
if [[ $address != 127.* ]]; then
  echo "This host's name does not resolve to loopback, so Slurm would listen on the network." >&2
  exit 1
fi

state=$(mktemp -d)
# munged wants every folder above its socket to be open to all.
chmod 755 "$state"
mkdir "$state/controller" "$state/node"
export SLURM_CONF=$state/slurm.conf
user=$(id -un)
daemons=()

stop() {
  if [ -n "${ready:-}" ]; then
    scancel --user "$user" || true
    for _ in $(seq 50); do [ -n "$(squeue --noheader)" ] && sleep 0.2 || break; done
  fi
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$state"
}
trap stop EXIT

read -r controller_port node_port < <(node -e '
  const servers = [0, 1].map(() => require("node:net").createServer().listen(0, "127.0.0.1"));
  servers[1].on("listening", () => {
    console.log(servers.map((server) => server.address().port).join(" "));
    process.exit();
  });')

cat >"$SLURM_CONF" <<END
ClusterName=demarc
SlurmctldHost=localhost($address)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
# A requeued job waits for its old credential to expire.
AuthInfo=socket=$state/munge.socket,cred_expire=5
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=$address CPUs=$(nproc) RealMemory=4096
PartitionName=local Nodes=localhost Default=YES
END

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munge.seed" >"$state/munged.log" 2>&1 &
daemons+=($!)
for _ in $(seq 50); do [ -S "$state/munge.socket" ] || sleep 0.1; done
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost >"$state/slurmd.log" 2>&1 &
daemons+=($!)

while [ "$(sinfo --noheader --format=%T 2>/dev/null)" != idle ]; do
  if [ "$SECONDS" -gt 40 ]; then
    echo "Slurm did not start." >&2
    tail -n 20 "$state"/*.log >&2
    exit 1
  fi
  sleep 0.2
done
ready=yes

"$@"
