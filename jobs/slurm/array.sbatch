#!/bin/bash
#SBATCH --job-name=bundling
#SBATCH --array=0-3
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=4
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --output=%x-%A_%a.out
#SBATCH --open-mode=append

# Load the modules that hpcfib was installed with here.

case $SLURM_ARRAY_TASK_ID in
    0) task=(--set seed=1 --output bundling/seed=1) ;;
    1) task=(--set seed=2 --output bundling/seed=2) ;;
    2) task=(--set seed=3 --output bundling/seed=3) ;;
    3) task=(--set seed=4 --output bundling/seed=4) ;;
    *) echo "There is no task $SLURM_ARRAY_TASK_ID." >&2; exit 2 ;;
esac

# SLURM sends USR1 shortly before the time limit. Passed on to the ranks, it makes them write a
# checkpoint and exit with status 75. The run is in the background, or bash would hold the signal.
mpiexec -n "$SLURM_NTASKS" hpcfib run bundling.toml --resume "${task[@]}" &
run=$!
trap 'out_of_time=1; kill -USR1 $run' USR1
while kill -0 $run 2>/dev/null; do wait $run; done
wait $run
status=$?

if [[ $status == 75 && $out_of_time ]]; then
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit $status
