#!/usr/bin/env bash
# Marks a class as a Slurm job array, then joins the shards into results/.
#
#     slurm.sh SHARDS SET SUBMISSIONS [more options of `dpgrade grade`]
#
# dpgrade, and the folder that this is run in, must be reachable from every node.
set -euo pipefail

shards=$1
shift
folder=$(mktemp -d shards.XXXXXX)
grade=$(printf '%q ' dpgrade grade "$@")

array=$(sbatch --parsable --array="1-$shards" --output="$folder/%a.log" <<EOF
#!/usr/bin/env bash
$grade --jobs "\${SLURM_CPUS_PER_TASK:-1}" --shard "\$SLURM_ARRAY_TASK_ID/$shards" --format json > "$folder/\$SLURM_ARRAY_TASK_ID.json"
EOF
)

# It runs however the shards ended; if one left no report, merging refuses and says which.
sbatch --wait --dependency="afterany:${array%%;*}" --output="$folder/merge.log" --wrap="dpgrade merge $folder/*.json --out results"
