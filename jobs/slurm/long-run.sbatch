#!/bin/bash
#SBATCH --job-name=bundling
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=8
#SBATCH --time=24:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --output=%x-%j.out
#SBATCH --open-mode=append

# Load the modules that hpcfib was installed with here.

# SLURM sends USR1 shortly before the time limit. Passed on to the ranks, it makes them write a
# checkpoint and exit with status 75. The run is in the background, or bash would hold the signal.
mpiexec -n "$SLURM_NTASKS" hpcfib run bundling.toml --resume &
run=$!
trap 'out_of_time=1; kill -USR1 $run' USR1
while kill -0 $run 2>/dev/null; do wait $run; done
wait $run
status=$?

if [[ $status == 75 && $out_of_time ]]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit $status
